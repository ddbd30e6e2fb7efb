import { useId, useState } from "react";
import useSWR from "swr";
import { SECOND } from "@/lib/common/time";

const ANSWER_WITHIN = 20 * SECOND;

interface Poll<Answer> {
  /** Milliseconds from one answer, or failure, to the next request. */
  every: number;
  ask(signal: AbortSignal): Promise<Answer>;
  onAnswer(answer: Answer): void;
  /** Otherwise it waits while the tab is hidden, and asks as soon as it is shown. */
  whileHidden?: boolean;
}

/** Keeps asking the server, one request at a time. Gives the number of failures in a row. */
export function usePoll<Answer>({
  every,
  ask,
  onAnswer,
  whileHidden = false,
}: Poll<Answer>): number {
  const [failures, setFailures] = useState(0);
  // SWR stops polling after an error, and while the browser is offline. Both must be counted.
  const attempt = (): Promise<{ answer: Answer } | null> =>
    ask(AbortSignal.timeout(ANSWER_WITHIN)).then(
      (answer) => ({ answer }),
      () => null,
    );
  useSWR(useId(), attempt, {
    refreshInterval: every,
    refreshWhenOffline: true,
    refreshWhenHidden: whileHidden,
    revalidateOnMount: false,
    revalidateOnFocus: !whileHidden,
    focusThrottleInterval: 0,
    dedupingInterval: 0,
    onSuccess(outcome) {
      setFailures((count) => (outcome ? 0 : count + 1));
      if (outcome) onAnswer(outcome.answer);
    },
  });
  return failures;
}
