import NextLink from "next/link";
import type { ComponentProps, ReactElement } from "react";

/**
 * A link that fetches nothing until it is followed. Every page is drawn afresh for its visitor, so
 * fetching ahead saves no time, and would send a score of requests after each refresh.
 */
export function Link(props: Omit<ComponentProps<typeof NextLink>, "prefetch">): ReactElement {
  return <NextLink {...props} prefetch={false} />;
}
