/** What else on a site matters to someone who is looking at one section, and what to do next. */
import { greatest } from "d3-array";
import type { AlertLevel } from "@/lib/monitoring/site/rule";
import { builtInOf } from "@/lib/monitoring/site/rules-off";
import type { Movement } from "../evidence/movement";
import type { Doubt, Standing } from "../evidence/standing";
import type { SectionStatus } from "./section";
import { alertStatus, type Status, STATUSES } from "./status";

export interface SiteFacts {
  sections: readonly SectionStatus[];
  instruments: readonly { id: string; overdue: boolean; movement?: Movement }[];
  /** Those that are active. */
  alerts: readonly { rule: string; level: AlertLevel; summary: string; action?: string }[];
}

/** Where something is seen or done. */
export type Place =
  | { page: "alerts" | "round" }
  | { page: "instrument" | "section" | "assessment" | "editor"; id: string };

export interface Advice {
  status: Status;
  text: string;
  place?: Place;
}

const rank = ({ status }: { status: Status }): number => STATUSES.indexOf(status);

/** The casing to report: by its level, and then one that is not current before one that is still. */
export function mostMoving<Casing extends { movement?: Movement; standing: Standing }>(
  instruments: readonly Casing[],
): Casing | undefined {
  return greatest(
    instruments.filter(({ movement }) => movement),
    ({ movement, standing }) =>
      2 * rank({ status: movement?.level ?? "normal" }) + Number(standing !== "current"),
  );
}

function fromCasings({ instruments }: SiteFacts, field: "text" | "action"): Advice[] {
  return instruments.flatMap(({ id, movement }) =>
    movement?.level
      ? { status: movement.level, text: movement[field] ?? "", place: { page: "instrument", id } }
      : [],
  );
}

/** Why the site's status is worse than this section's, if it is. */
export function worseElsewhere(site: SiteFacts, section: SectionStatus): Advice | undefined {
  const all: Advice[] = [
    ...site.sections.map(({ id, name, status, reason }): Advice => {
      return { status, text: `${name}: ${reason}`, place: { page: "section", id } };
    }),
    ...fromCasings(site, "text"),
    ...site.alerts.map((alert): Advice => {
      return { status: alertStatus(alert), text: alert.summary, place: { page: "alerts" } };
    }),
  ];
  const worst = greatest(all, rank);
  return worst && rank(worst) > rank(section) ? worst : undefined;
}

/** The most pressing action, and then the reading that would narrow the range. Never empty. */
export function whatToDo(site: SiteFacts, section: SectionStatus): Advice[] {
  const remedy = remedyOf(section);
  const all = [
    ...fromCasings(site, "action"),
    ...fromAlerts(site),
    ...remedy,
    ...[section, ...site.sections].flatMap((one) => fromStatus(one, one === section)),
    ...fromOverdue(site),
  ];
  const first = greatest(all, rank);
  if (!first) return [{ status: "normal", text: "Nothing is needed until the next round." }];
  return [first, ...remedy.filter(({ text }) => text !== first.text)];
}

/** An alert of doubt or movement is left to its section or casing, which knows where to act. */
function fromAlerts({ alerts }: SiteFacts): Advice[] {
  return alerts
    .filter(({ rule }) => !["unconfirmed", "movement"].includes(builtInOf(rule) ?? ""))
    .toSorted((a, b) => Number(Boolean(b.action)) - Number(Boolean(a.action)))
    .map(({ level, action }) => ({
      status: level,
      text: action ?? `Have the engineer in charge review the ${level}. Its rule gives no action.`,
      place: { page: "alerts" },
    }));
}

function placeOf({ instrument, standing, cause }: Doubt, section: string): Place {
  if (standing === "unused") return { page: "editor", id: section };
  const isReadingEnough = standing === "missing" && cause !== "out-of-service";
  return isReadingEnough ? { page: "round" } : { page: "instrument", id: instrument };
}

/** Beside an hourly river, heads are overtaken most weeks. On a Normal section that can wait. */
function remedyOf({ id, status, readFirst, late, inSetUp }: SectionStatus): Advice[] {
  if (inSetUp && readFirst?.cause === "never-read") return [];
  if (!readFirst || late || (status === "normal" && readFirst.cause === "overtaken")) return [];
  const pressing = STATUSES.indexOf(status) > STATUSES.indexOf("unknown") ? "unknown" : status;
  return [{ status: pressing, text: readFirst.remedy, place: placeOf(readFirst, id) }];
}

/** A status that is not Normal always asks for something, though no alert may be open. */
function fromStatus(section: SectionStatus, isShown: boolean): Advice[] {
  const { id, name, status, late, inSetUp, lowest, readFirst } = section;
  if (status === "normal") return [];
  const advice = (text: string, place?: Place): Advice[] => [{ status, text, place }];
  if (!isShown) return advice(`Look at ${name}.`, { page: "section", id });
  if (late) return advice("Ask an admin why the site is not being assessed.");
  if (!lowest) return advice("Check that the section has a mechanism.", { page: "editor", id });
  if (inSetUp && (readFirst || lowest.factorOfSafety !== null)) {
    return advice("Log a round of readings to finish the set-up.", { page: "round" });
  }
  return advice("Have the engineer in charge review the assessment.", { page: "assessment", id });
}

function fromOverdue({ instruments }: SiteFacts): Advice[] {
  const ids = instruments.filter(({ overdue }) => overdue).map(({ id }) => id);
  if (ids.length === 0) return [];
  const text = `Read ${ids.join(", ")}, which ${ids.length > 1 ? "are" : "is"} overdue.`;
  return [{ status: "normal", text, place: { page: "round" } }];
}
