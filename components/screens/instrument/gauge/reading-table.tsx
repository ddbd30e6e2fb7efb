import type { ReactElement } from "react";
import { decimalsOf } from "@/components/shared/site/wording";
import { MarkBadge } from "@/components/shared/ui/badge";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { formatDate, formatNumber, formatTime } from "@/lib/common/format";
import { hasRole } from "@/lib/common/roles";
import { unitOf } from "@/lib/common/units";
import { type Gauge, kindOf, levelQuantity } from "@/lib/monitoring/instruments/instrument";
import { type Flag, FLAG_MEANINGS, isSuspect } from "@/lib/monitoring/instruments/readings/reading";
import type { ListedAmendment, ListedReading } from "@/lib/services/readings/list";
import type { SiteView } from "@/lib/services/sites/document";
import type { InstrumentStatus } from "@/lib/services/status/status";
import { AmendButton } from "./amend-button";
import { doubtedRun } from "./doubted-run";

/** Every digit that was entered, with no rounding. */
function entered({ value, unit }: Pick<ListedReading, "value" | "unit">): string {
  return value === null
    ? "—"
    : `${String(Number(value.toPrecision(10))).replace("-", "−")}\u00a0${unit}`;
}

const DONE: Partial<Record<string, string>> = {
  accept: "Accepted",
  exclude: "Excluded",
  restore: "Restored",
};

/** Its amendments say these, with who and why. */
const AMENDED: Flag[] = ["corrected", "accepted", "excluded"];

function describeAmendment(amendment: ListedAmendment, zone: string): string {
  const { action, at, by, reason } = amendment;
  const done = DONE[action] ?? `Corrected to ${entered(amendment)}`;
  return `${done} on ${formatDate(at, zone)}${by ? ` by ${by}: ${reason}` : ""}`;
}

/** What the gauge's standing says of a reading that has a level. */
function markOf({ time, level }: ListedReading, status: InstrumentStatus): string | undefined {
  if (level === null) return undefined;
  const [at, run] = [time.getTime(), doubtedRun(status)];
  if (run && at >= run.from && at <= run.to) return "Doubtful";
  const isHeldOut = status.doubt?.cause === "no-value" && at > (status.last?.time ?? Infinity);
  return isHeldOut ? "Held out" : undefined;
}

function Remarks(props: { reading: ListedReading; mark?: string; zone: string }): ReactElement {
  const { reading, mark, zone } = props;
  const { flags, amendments, note, temperature, temperatureUnit } = reading;
  const meanings = flags
    .filter((flag) => !AMENDED.includes(flag))
    .map((flag) => FLAG_MEANINGS[flag]);
  const degrees = temperatureUnit === "ohm" ? "ohm" : `°${temperatureUnit ?? "C"}`;
  const lines = [
    meanings.join("; "),
    temperature !== null && `${formatNumber(temperature, 1)} ${degrees}`,
    note,
    ...amendments.map((amendment) => describeAmendment(amendment, zone)),
  ].filter(Boolean);
  return (
    <div className="text-[0.8125rem]">
      {(mark || isSuspect(flags)) && <MarkBadge mark="suspect">{mark}</MarkBadge>}
      {lines.map((line, index) => (
        <div key={index} className="min-w-44 first-letter:uppercase">
          {line}
        </div>
      ))}
    </div>
  );
}

export function ReadingTable(props: {
  site: SiteView;
  gauge: Gauge;
  status: InstrumentStatus;
  readings: ListedReading[];
}): ReactElement {
  const { site, gauge, status, readings } = props;
  const zone = site.timeZone;
  const quantity = levelQuantity(gauge);
  const canAmend = hasRole(site.role, "engineer");
  const units = [...new Set([kindOf(gauge).usualUnit[site.units], ...kindOf(gauge).units])];
  return (
    <Table label={`Readings of ${gauge.id}`}>
      <thead>
        <tr>
          <Th>Time</Th>
          <Th numeric>As entered</Th>
          <Th numeric>
            {kindOf(gauge).level.name} ({unitOf(quantity, site.units)})
          </Th>
          <Th className="w-full">Remarks</Th>
          {site.role && <Th>Entered by</Th>}
          {canAmend && (
            <Th>
              <span className="sr-only">Amend</span>
            </Th>
          )}
        </tr>
      </thead>
      <tbody>
        {readings.map((reading) => {
          const isSetAside = reading.flags.some(
            (flag) => flag === "corrected" || flag === "excluded",
          );
          const mark = markOf(reading, status);
          return (
            <tr key={reading.time.getTime()} className={mark && "bg-warning-soft/50"}>
              <Td className="whitespace-nowrap tabular-nums">
                {formatDate(reading.time, zone)},{" "}
                <span className="max-sm:block">{formatTime(reading.time, zone)}</span>
              </Td>
              <Td numeric>
                {isSetAside ? <s className="text-muted">{entered(reading)}</s> : entered(reading)}
              </Td>
              <Td numeric className="font-medium">
                {formatNumber(reading.level, decimalsOf(quantity, site.units))}
              </Td>
              <Td>
                <Remarks {...{ reading, mark, zone }} />
              </Td>
              {site.role && <Td className="whitespace-nowrap text-muted">{reading.enteredBy}</Td>}
              {canAmend && (
                <Td className="py-0!">
                  <AmendButton site={site.id} {...{ zone, reading, units }} />
                </Td>
              )}
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
