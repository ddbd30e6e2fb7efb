import { type RefCallback, useCallback, useState } from "react";

/** The width of the element that gets the ref; `fallback` on the server and while it is hidden. */
export function useWidth(fallback: number): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    const measure = (): void => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, width || fallback];
}
