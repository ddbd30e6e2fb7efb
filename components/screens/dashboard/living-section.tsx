"use client";

import { ChevronRight } from "lucide-react";
import { type ReactElement, useDeferredValue, useMemo } from "react";
import { useAtCursor } from "@/components/shared/charts/cursor";
import { Figure, type Provenance } from "@/components/shared/charts/figure";
import { Legend } from "@/components/shared/charts/legend";
import { pointAt } from "@/components/shared/charts/time-series";
import { TimeSlider } from "@/components/shared/charts/time-slider";
import { sceneAt, type SceneSetting, steadyWindow } from "@/components/shared/records/scene";
import { CrossSection } from "@/components/shared/section/cross-section";
import { sectionLegend } from "@/components/shared/section/section-legend";
import { assessmentHref } from "@/components/shared/site/links";
import { describeMechanism, sectionName } from "@/components/shared/site/wording";
import { MarkBadge, StatusBadge } from "@/components/shared/ui/badge";
import { factorCaveat } from "@/components/shared/ui/factor-marks";
import { Link } from "@/components/shared/ui/link";
import { type Packed, unpack } from "@/components/shared/ui/packed";
import { formatDateTime, formatFactor } from "@/lib/common/format";
import { HOUR, type Span } from "@/lib/common/time";
import type { HistoryFrame } from "@/lib/monitoring/evidence/frame";

interface LivingSectionProps extends Provenance {
  site: string;
  zone: string;
  span: Span;
  setting: SceneSetting;
  frames: Packed<HistoryFrame[]>;
  /** Shown while there is no cursor. */
  present: HistoryFrame;
}

/** The cross-section and its mechanisms, at the time of the cursor. */
export function LivingSection(props: LivingSectionProps): ReactElement {
  const { site, zone, span, setting, present, source, simulated } = props;
  const frames = useMemo(() => unpack(props.frames), [props.frames]);
  // A period that has ended rests on its own last assessment, as its charts do.
  const resting = span.to < present.time - HOUR ? (frames.at(-1) ?? present) : present;
  const atCursor = useAtCursor((time) => {
    if (time === null) return resting;
    return time >= present.time ? present : (pointAt(frames, time) ?? frames[0] ?? present);
  });
  const frame = useDeferredValue(atCursor);
  const window = useMemo(
    () => steadyWindow(setting, [...frames, present]),
    [setting, frames, present],
  );
  const scene = useMemo(() => sceneAt(setting, frame), [setting, frame]);
  const section = setting.revisions[frame.revision];
  const isPresent = frame === present;
  const { surfaces = [] } = scene;
  const title = sectionName(section);
  return (
    <>
      <Figure
        {...{ title, source, simulated }}
        detail={formatDateTime(frame.time, zone)}
        caption={zone}
      >
        <div className="space-y-2">
          <CrossSection {...scene} label={title} window={window} legend={false} />
          {/* Where the charts are out of sight, the section needs a handle of its own. */}
          {frames.length > 1 && (
            <div className="xl:hidden">
              <TimeSlider label="Time of the section" span={span} zone={zone} />
            </div>
          )}
          <Legend entries={sectionLegend(scene)} />
        </div>
      </Figure>
      <ul aria-label="Mechanisms" className="-mx-2 mt-3 -mb-2 border-t pt-1.5">
        {section.mechanisms.map((mechanism, index) => {
          const { label, factorOfSafety, status = "unknown" } = surfaces[index];
          const own = frame.mechanisms.find((one) => one.mechanism === mechanism.id);
          const caveat = own && factorCaveat(own);
          const row = (
            <>
              <span className="min-w-0 flex-1">
                <span className="font-medium">{label}</span>{" "}
                <span className="text-xs text-muted max-sm:block sm:ml-1">
                  {describeMechanism(mechanism)}
                </span>
              </span>
              {(caveat || own?.quality === "degraded") && (
                <span className="flex max-sm:order-last max-sm:w-full">
                  <MarkBadge mark="degraded">{caveat}</MarkBadge>
                </span>
              )}
              <span className="flex flex-wrap items-center justify-end gap-x-2.5 gap-y-1 max-sm:w-min">
                <span className="font-semibold tabular-nums">
                  {formatFactor(factorOfSafety, 3)}
                </span>
                <span className="flex min-w-22 justify-end">
                  <StatusBadge status={status} />
                </span>
              </span>
            </>
          );
          const look =
            "flex items-center gap-x-2.5 gap-y-1 max-sm:flex-wrap rounded-lg px-2 py-1.5";
          return (
            <li key={mechanism.id} className={own ? undefined : look}>
              {own ? (
                <Link
                  href={assessmentHref(
                    site,
                    section.id,
                    mechanism.id,
                    isPresent ? undefined : frame.time,
                  )}
                  className={`${look} hover:bg-sunken`}
                >
                  {row}
                  <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
                </Link>
              ) : (
                row
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}
