import type { ComponentType } from "react";
import type { StudyName } from "@/lib/analysis/studies/kinds";
import type { StudyChoice } from "@/lib/services/reports/study";
import { BackAnalysisPanel } from "./panels/back-analysis";
import { DrawdownPanel } from "./panels/drawdown";
import { FactorMapPanel } from "./panels/factor-map";
import { FitSurfacePanel } from "./panels/fit";
import { ForecastPanel } from "./panels/forecast";
import { ChartPanel, HandChecksPanel } from "./panels/hand-checks";
import { RemediesPanel, SpreadingPanel } from "./panels/remedies";
import { TriggerPanel } from "./panels/triggers";
import { ProbabilityPanel, SeismicPanel, SensitivityPanel } from "./panels/uncertainty";
import type { StudyProps } from "./parts/study-card";

interface Tab {
  label: string;
  /** The records that the page loads for it. */
  needs: StudyChoice["needs"];
  /** From the top, each under the name of the study that it runs. */
  panels: { [Name in StudyName]?: ComponentType<StudyProps<Name>> };
}

/** A tab's key is `study` in the page's address. */
export const STUDY_TABS = {
  fit: {
    label: "Fit the slide",
    needs: ["casings"],
    panels: { "fit-surface": FitSurfacePanel, "back-analysis": BackAnalysisPanel },
  },
  triggers: {
    label: "Trigger levels",
    needs: ["series", "history"],
    panels: { trigger: TriggerPanel, "factor-map": FactorMapPanel },
  },
  drawdown: { label: "Drawdown", needs: ["history"], panels: { drawdown: DrawdownPanel } },
  forecast: {
    label: "Forecast",
    needs: ["series", "history"],
    panels: { forecast: ForecastPanel },
  },
  uncertainty: {
    label: "Uncertainty",
    needs: [],
    panels: { probability: ProbabilityPanel, sensitivity: SensitivityPanel, seismic: SeismicPanel },
  },
  remedies: {
    label: "Remedies",
    needs: [],
    panels: { remedies: RemediesPanel, spreading: SpreadingPanel },
  },
  "hand-checks": {
    label: "Hand checks",
    needs: [],
    panels: { "hand-checks": HandChecksPanel, chart: ChartPanel },
  },
} satisfies Record<string, Tab>;

export type StudyTab = keyof typeof STUDY_TABS;
