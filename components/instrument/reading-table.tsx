import type { ReactElement } from "react";
import { decimalsOf, levelName } from "@/components/dashboard/wording";
import type { SiteView } from "@/components/frame/visit";
import { MarkBadge } from "@/components/ui/badge";
import { Table, Td, Th } from "@/components/ui/table";
import { formatDate, formatNumber, formatTime } from "@/lib/common/format";
import { unitOf } from "@/lib/common/units";
import { hasRole } from "@/lib/domain/roles";
import { type Gauge, levelQuantity } from "@/lib/instruments/instrument";
import { FLAG_MEANINGS, isSuspect, readingUnits, usualUnit } from "@/lib/instruments/reading";
import type { ListedAmendment, ListedReading } from "@/lib/readings/list";
import { AmendButton } from "./amend-button";

/** Every digit that was entered, with no rounding. */
function entered({ value, unit }: Pick<ListedReading, "value" | "unit">): string {
  return value === null
    ? "—"
    : `${String(Number(value.toPrecision(10))).replace("-", "−")}\u00a0${unit}`;
}

function describeAmendment(amendment: ListedAmendment, zone: string): string {
  const { action, at, by, reason } = amendment;
  const done =
    action === "correct"
      ? `Corrected to ${entered(amendment)}`
      : action === "exclude"
        ? "Excluded"
        : "Restored";
  return `${done} on ${formatDate(at, zone)}${by ? ` by ${by}: ${reason}` : ""}`;
}

function Remarks({ reading, zone }: { reading: ListedReading; zone: string }): ReactElement {
  const { flags, amendments, note, temperature, temperatureUnit } = reading;
  const meanings = flags
    .filter((flag) => flag !== "corrected" && flag !== "excluded")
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
      {isSuspect(flags) && <MarkBadge mark="suspect" />}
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
  readings: ListedReading[];
}): ReactElement {
  const { site, gauge, readings } = props;
  const zone = site.timeZone;
  const quantity = levelQuantity(gauge);
  const canAmend = hasRole(site.role, "engineer");
  const units = [...new Set([usualUnit(gauge, site.units), ...readingUnits(gauge)])];
  return (
    <Table label={`Readings of ${gauge.id}`}>
      <thead>
        <tr>
          <Th>Time</Th>
          <Th numeric>As entered</Th>
          <Th numeric>
            {levelName(gauge)} ({unitOf(quantity, site.units)})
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
          return (
            <tr key={reading.time.getTime()}>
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
                <Remarks reading={reading} zone={zone} />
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
