import { expose } from "comlink";
import { analyze, type Model, type Result } from "@/lib/analysis/stability";

/** Callers hold a model as JSON, by which they know whose answer they have. */
function analyzeJson(json: string): Result {
  return analyze(JSON.parse(json) as Model, { detail: false }).results[0];
}

export type Engine = typeof analyzeJson;
expose(analyzeJson);
