import { useId } from "react";
import useSWR from "swr";
import { SECOND } from "@/lib/common/time";

const ANSWER_WITHIN = 20 * SECOND;

interface Poll<Answer> {
  /** Milliseconds from one answer, or failure, to the next request. */
  every: number;
  ask(signal: AbortSignal): Promise<Answer>;
  onAnswer(answer: Answer): void;
  onFailure?(): unknown;
  /** Otherwise the first request waits like the others. */
  atOnce?: boolean;
  /** Otherwise it waits while the tab is hidden, and asks as soon as it is shown. */
  whileHidden?: boolean;
}

/** Keeps asking the server, one request at a time. */
export function usePoll<Answer>({
  every,
  ask,
  onAnswer,
  onFailure,
  atOnce = false,
  whileHidden = false,
}: Poll<Answer>): void {
  // SWR stops polling after an error, and while the browser is offline. It must do neither.
  const attempt = (): Promise<{ answer: Answer } | null> =>
    ask(AbortSignal.timeout(ANSWER_WITHIN)).then(
      (answer) => ({ answer }),
      () => null,
    );
  useSWR(useId(), attempt, {
    refreshInterval: every,
    refreshWhenOffline: true,
    refreshWhenHidden: whileHidden,
    revalidateOnMount: atOnce,
    revalidateOnFocus: !whileHidden,
    focusThrottleInterval: 0,
    dedupingInterval: 0,
    onSuccess: (outcome) => (outcome ? onAnswer(outcome.answer) : onFailure?.()),
  });
}
