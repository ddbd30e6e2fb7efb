import type { RepeatedTime } from "@/lib/common/zone";
import { FormatError, quoted } from "../result/errors";
import { inferDateOrder, type WrittenTime } from "./date-order";
import type { ReadOptions } from "./options";
import { parseStamp, wallTimeOf, type DateOrder } from "./stamp";
import { findZone, type Zone } from "./zone";

/** What a file says about its own times. */
export interface TimeHints {
  zone?: Zone;
  dateOrder?: DateOrder;
}

export type TimeReader = (written: WrittenTime) => number | RepeatedTime | undefined;

/**
 * Reads a file's times, giving undefined for text that is no time. `allTimes` is walked only if a
 * date leaves its order open.
 */
export function timeReader(
  allTimes: () => Iterable<WrittenTime>,
  options: ReadOptions,
  hints: TimeHints,
): TimeReader {
  const usualZone = hints.zone ?? (options.timeZone ? findZone(options.timeZone) : undefined);
  const namedZones = new Map<string, Zone | undefined>();
  const zoneNamed = (name: string): Zone | undefined => {
    if (!namedZones.has(name)) namedZones.set(name, findZone(name));
    return namedZones.get(name);
  };
  let openOrder = options.dateOrder;
  const read: TimeReader = ({ line, time }) => {
    const stamp = parseStamp(time);
    if (!stamp) return undefined;
    const order = stamp.order ?? (openOrder ??= inferDateOrder(allTimes(), hints.dateOrder));
    const wallTime = wallTimeOf(stamp, order);
    if (Number.isNaN(wallTime)) return undefined;
    if (stamp.offset !== undefined) return wallTime - stamp.offset;
    const zone = stamp.zoneName ? zoneNamed(stamp.zoneName) : usualZone;
    if (!zone && stamp.zoneName) return undefined;
    if (!zone) {
      throw new FormatError(
        `${quoted(time)} has no time zone. Give a name such as America/Winnipeg, or an offset ` +
          "such as -06:00 for a clock that keeps standard time all year.",
        { line, option: "timeZone" },
      );
    }
    const instant = zone.instantOf(wallTime);
    if (instant !== null) return instant;
    throw new FormatError(
      `${quoted(time)} does not exist in ${zone.name}: the clocks skip it for daylight saving ` +
        "time. If the clock kept standard time, give its fixed offset as the time zone.",
      { line, option: hints.zone || stamp.zoneName ? undefined : "timeZone" },
    );
  };
  // In long form, a run of rows shares one time.
  let lastText = "";
  let last: ReturnType<TimeReader>;
  return (written) => {
    if (written.time !== lastText) [lastText, last] = [written.time, read(written)];
    return last;
  };
}
