import { useEffect, useId, useRef } from "react";
import useSWR, { mutate } from "swr";
import type { ApiError } from "./client";

interface Preview<Question, Answer> {
  /** The last outcome, with the question that it is for. It stays while the next one loads. */
  shown?: { question: Question; answer?: Answer; error?: ApiError };
  /** False while what is shown is for an earlier question, or is being asked for again. */
  isCurrent: boolean;
  askAgain(): void;
}

/** Asks the server whenever the question changes, after `pause` ms. Undefined asks nothing. */
export function usePreview<Question, Answer>(
  question: Question | undefined,
  ask: (question: Question, signal: AbortSignal) => Promise<Answer>,
  pause = 0,
): Preview<Question, Answer> {
  const id = useId();
  const key = question === undefined ? null : id + JSON.stringify(question);
  const asking = useRef(new Map<string, AbortController>());

  async function load(asked: string): Promise<Preview<Question, Answer>["shown"]> {
    if (question === undefined) return;
    const request = new AbortController();
    asking.current.set(asked, request);
    await new Promise((resolve) => setTimeout(resolve, pause));
    return ask(question, request.signal).then(
      (answer) => ({ question, answer }),
      (error: ApiError) => ({ question, error }),
    );
  }
  const { data: shown, isValidating } = useSWR(key, load, {
    keepPreviousData: true,
    // What someone is about to confirm must not change under them.
    revalidateOnFocus: false,
    revalidateOnReconnect: false,
  });

  // An answer is forgotten with its question: the site may have changed by the time it is asked again.
  useEffect(() => {
    const requests = asking.current;
    if (!key) return;
    return () => {
      requests.get(key)?.abort();
      requests.delete(key);
      void mutate(key, undefined, { revalidate: true });
    };
  }, [key]);

  const isCurrent = !isValidating && key === id + JSON.stringify(shown?.question);
  return { shown, isCurrent, askAgain: () => void mutate(key) };
}
