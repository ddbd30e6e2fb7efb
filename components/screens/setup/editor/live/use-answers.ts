import { useEffect, useState } from "react";
import type { Model } from "@/lib/analysis/stability";
import { type Answer, AnalysisQueue } from "./analysis-queue";

/** Enough that undoing a few steps needs no new search. */
const ANSWERS_KEPT = 100;

function startEngine(): Worker {
  return new Worker(new URL("../../../../shared/workers/engine.worker.ts", import.meta.url), {
    type: "module",
  });
}

function useLane(questions: readonly string[]): ReadonlyMap<string, Answer> {
  const [answers, setAnswers] = useState<ReadonlyMap<string, Answer>>(new Map());
  const file = (question: string, answer: Answer): void =>
    setAnswers((old) => new Map([...[...old].slice(1 - ANSWERS_KEPT), [question, answer]]));
  const [lane] = useState(() => new AnalysisQueue(startEngine, file));
  useEffect(() => lane.ask(questions.filter((question) => !answers.has(question))));
  useEffect(() => () => lane.stop(), [lane]);
  return answers;
}

/**
 * Each model's answer, or undefined while it is being worked out. Searches have a worker of their
 * own, so that a given surface keeps up with the pointer.
 */
export function useAnswers(models: readonly Model[]): (Answer | undefined)[] {
  const questions = models.map((model) => JSON.stringify(model));
  const isSearch = (i: number): boolean => "search" in models[i].surface;
  const given = useLane(questions.filter((_, i) => !isSearch(i)));
  const searched = useLane(questions.filter((_, i) => isSearch(i)));
  return questions.map((question) => given.get(question) ?? searched.get(question));
}
