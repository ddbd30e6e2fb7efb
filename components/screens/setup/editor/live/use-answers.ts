import { useEffect, useState } from "react";
import { createEngineWorker, type EngineAnswer } from "@/components/shared/workers/engine";
import type { Engine } from "@/components/shared/workers/engine.worker";
import { useWorker } from "@/components/shared/workers/use-worker";
import type { Model } from "@/lib/analysis/stability";
import { AnalysisQueue } from "./analysis-queue";

/** Enough that undoing a few steps needs no new search. */
const ANSWERS_KEPT = 100;

function useQueue(models: readonly string[]): ReadonlyMap<string, EngineAnswer> {
  const engine = useWorker<Engine>(createEngineWorker);
  const [answers, setAnswers] = useState<ReadonlyMap<string, EngineAnswer>>(new Map());
  const file = (model: string, answer: EngineAnswer): void =>
    setAnswers((old) => new Map([...[...old].slice(1 - ANSWERS_KEPT), [model, answer]]));
  const [queue] = useState(() => new AnalysisQueue(engine, file));
  useEffect(() => queue.ask(models.filter((model) => !answers.has(model))));
  useEffect(() => () => queue.stop(), [queue]);
  return answers;
}

/**
 * Each model's answer, or undefined while it is being calculated. Searches have a worker of their
 * own, so that a given surface keeps up with the pointer.
 */
export function useAnswers(models: readonly Model[]): (EngineAnswer | undefined)[] {
  const texts = models.map((model) => JSON.stringify(model));
  const isSearch = (i: number): boolean => "search" in models[i].surface;
  const given = useQueue(texts.filter((_, i) => !isSearch(i)));
  const searched = useQueue(texts.filter((_, i) => isSearch(i)));
  return texts.map((text) => given.get(text) ?? searched.get(text));
}
