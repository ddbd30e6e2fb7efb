import type { Method } from "./model";

export const METHOD_NAMES: Record<Method, string> = {
  fellenius: "Fellenius",
  bishop: "Bishop",
  "janbu-simplified": "Janbu simplified",
  "janbu-corrected": "Janbu corrected",
  "janbu-generalized": "Janbu generalised",
  "parallel-thrust": "Parallel thrust",
  spencer: "Spencer",
  "morgenstern-price": "Morgenstern-Price",
  "lowe-karafiath": "Lowe-Karafiath",
  corps: "Corps of Engineers",
};
