import { useEffect, useState } from "react";
import type { Model } from "@/lib/stability";
import { type Answer, Lane } from "./lane";

/** Enough that undoing a few steps needs no new search. */
const ANSWERS_KEPT = 100;

function startEngine(): Worker {
  return new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module" });
}

/**
 * Each model's answer, or undefined while it is being worked out. Searches have a worker of their
 * own, so that a given surface keeps up with the pointer.
 */
export function useAnswers(models: readonly Model[]): (Answer | undefined)[] {
  const [answers, setAnswers] = useState<ReadonlyMap<string, Answer>>(new Map());
  const [lanes] = useState(() => {
    const file = (question: string, answer: Answer): void =>
      setAnswers((old) => new Map([...[...old].slice(1 - ANSWERS_KEPT), [question, answer]]));
    return { given: new Lane(startEngine, file), searches: new Lane(startEngine, file) };
  });
  const questions = models.map((model) => JSON.stringify(model));

  useEffect(() => {
    const open = (isSearch: boolean): string[] =>
      questions.filter(
        (question, i) => "search" in models[i].surface === isSearch && !answers.has(question),
      );
    lanes.given.ask(open(false));
    lanes.searches.ask(open(true));
  });
  useEffect(() => () => Object.values(lanes).forEach((lane) => lane.stop()), [lanes]);

  return questions.map((question) => answers.get(question));
}
