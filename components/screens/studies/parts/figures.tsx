"use client";

/** The two drawings that most studies share. */
import type { ComponentProps, ReactElement } from "react";
import { Figure } from "@/components/shared/charts/figure";
import { type AxisSpec, XYChart } from "@/components/shared/charts/xy-chart";
import { CrossSection } from "@/components/shared/section/cross-section";
import type { DrawnSurface, Scene } from "@/components/shared/section/scene";
import { provenanceOf } from "@/components/shared/site/wording";
import type { Model, Solution } from "@/lib/analysis/stability";
import { layerNames } from "@/lib/analysis/studies/layers";
import { linesInUse } from "@/lib/analysis/studies/water";
import { formatPlain } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import type { PanelProps } from "./study-card";

export const TWO_FIGURES = "grid grid-cols-1 gap-x-8 gap-y-5 xl:grid-cols-2";

export function lengthUnit({ site }: PanelProps["subject"]): string {
  return unitOf("length", site.units);
}

export function drawn(label: string, { trace, factorOfSafety }: Solution): DrawnSurface {
  return { label, trace, factorOfSafety };
}

function piezometricLines(model: Model): Scene["piezometricLines"] {
  return linesInUse(model).map((line) => {
    const own = [...model.layers.keys()].filter((i) => model.layers[i].piezometricLine === line);
    const isDefault = line === model.piezometricLine;
    return { line, label: isDefault ? "Piezometric line" : `Head in ${layerNames(model, own)}` };
  });
}

type Extras = Partial<ComponentProps<typeof CrossSection>>;

export function ModelFigure(
  props: PanelProps & Extras & { title: string; model: Model },
): ReactElement {
  const { subject, title, model, ...extras } = props;
  const { ground, base, layers, riverLevel, riverSide, piezometricLine, loads } = model;
  return (
    <Figure title={title} {...provenanceOf(subject.site)}>
      <CrossSection
        {...{ ground, base, layers, riverLevel, riverSide, piezometricLine, loads }}
        label={title}
        unit={lengthUnit(subject)}
        stressUnit={unitOf("stress", model.units)}
        piezometricLines={piezometricLines(model)}
        maxHeight={300}
        {...extras}
      />
    </Figure>
  );
}

interface FactorCurveProps extends PanelProps {
  title: string;
  /** Of the curve; the mechanism's name unless given. */
  label?: string;
  x: AxisSpec;
  points: [number, number | null][];
  target: number;
  /** Where the curve meets the target, if it does. */
  crossing: { label: string; value: number | null };
}

/** The factor of safety against one quantity, with the target and the answer marked. */
export function FactorCurve(props: FactorCurveProps): ReactElement {
  const { subject, title, x, points, target, crossing } = props;
  const { label = subject.mechanism.name ?? subject.mechanism.id } = props;
  const mark = crossing.value === null ? [] : [{ ...crossing, value: crossing.value }];
  return (
    <XYChart
      title={title}
      x={{ ...x, levels: [...(x.levels ?? []), ...mark] }}
      y={{
        label: "Factor of safety",
        factor: true,
        decimals: 3,
        levels: [{ label: `Target ${formatPlain(target)}`, value: target }],
      }}
      series={[{ label, points }]}
      {...provenanceOf(subject.site)}
    />
  );
}
