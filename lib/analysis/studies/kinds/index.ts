import type { SiteStudy } from "../study";
import backAnalysis from "./back-analysis";
import bench from "./bench";
import berm from "./berm";
import chart from "./chart";
import drain from "./drain";
import drawdown from "./drawdown";
import factorMap from "./factor-map";
import fitSurface from "./fit-surface";
import flatten from "./flatten";
import forecast from "./forecast";
import handChecks from "./hand-checks";
import probability from "./probability";
import remedies from "./remedies";
import seismic from "./seismic";
import sensitivity from "./sensitivity";
import spreading from "./spreading";
import tornado from "./tornado";
import trigger from "./trigger";

/** Every study, by its name. `slipwatch study` lists, in this order, those that need only a model. */
export const STUDIES = {
  "back-analysis": backAnalysis,
  "fit-surface": fitSurface,
  trigger,
  drawdown,
  sensitivity,
  tornado,
  probability,
  seismic,
  flatten,
  bench,
  berm,
  drain,
  remedies,
  spreading,
  "hand-checks": handChecks,
  chart,
  "factor-map": factorMap,
  forecast,
} satisfies Record<string, SiteStudy<never, unknown>>;

export type StudyName = keyof typeof STUDIES;
type RunAtSite<Name extends StudyName> = (typeof STUDIES)[Name]["runAtSite"];
export type Settings<Name extends StudyName> = Parameters<RunAtSite<Name>>[1];
export type Answer<Name extends StudyName> = ReturnType<RunAtSite<Name>>;
