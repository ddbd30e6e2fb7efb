/** What a site still lacks before it has a factor of safety that someone is watching. */
import { numbered } from "@/lib/common/ids";
import { measuresWater } from "@/lib/monitoring/instruments/instrument";
import { inService } from "@/lib/monitoring/instruments/service";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { type Rule, watchesFactor } from "@/lib/monitoring/site/rule";
import { hasWater, instrumentsOf, type Section } from "@/lib/monitoring/site/section";
import { DEFAULT_THRESHOLDS } from "@/lib/monitoring/status/status";
import { freeId, nextSectionId } from "./form/ids";
import { unusedPiezometers } from "./form/piezometers";

export interface Step {
  title: string;
  done: boolean;
  /** What to do about it, and where, under the site's address. */
  advice: string;
  action: string;
  path: string;
  /** The path is the installation's, and not under the site's address. */
  outside?: boolean;
  /** A rule that would do it in one click. */
  rule?: Rule;
}

function isWatched({ id }: Section, rules: readonly Rule[]): boolean {
  return rules.some((rule) => watchesFactor(rule, id));
}

function defaultRule({ id }: Section, rules: readonly Rule[]): Rule {
  return {
    id: freeId(rules, numbered(`safety-${id.slice(0, 50)}`)),
    name: `Factor of safety of section ${id}`,
    watch: { section: id },
    below: DEFAULT_THRESHOLDS,
  };
}

export interface Recipients {
  /** A new alarm would reach nobody. */
  lacking: boolean;
  /** The visitor can set webhooks, and see everyone's subscriptions. */
  mayFix: boolean;
}

function recipientsStep({ lacking, mayFix }: Recipients): Step {
  const remedy = mayFix
    ? "Add a webhook, or set up email and have someone subscribe to this site."
    : "Subscribe to this site, or ask an admin to set up email or a webhook.";
  return {
    title: "Recipients",
    done: !lacking,
    advice: `An alarm here would reach nobody. ${remedy}`,
    action: mayFix ? "Set up delivery" : "Your notifications",
    path: mayFix ? "/admin/delivery" : "/account/notifications",
    outside: true,
  };
}

function editor(section: Section | undefined, part: string): string {
  return `/setup/sections/${section?.id ?? nextSectionId([])}?part=${part}`;
}

function waterStep(site: SiteDocument, now: number): Step {
  const unusedOf = (section: Section): string[] =>
    unusedPiezometers(site, section).flatMap((one) => (inService(one, now) ? one.id : []));
  const section = site.sections.find((one) => !hasWater(one) || unusedOf(one).length > 0);
  const unused = section && unusedOf(section).join(", ");
  return {
    title: "Water",
    done: site.sections.length > 0 && !section,
    advice: unused
      ? `Section ${section.id} does not use ${unused}. A piezometer belongs in a piezometric surface, unless you say why it is left out.`
      : `Section ${section?.id} is analysed dry. Say which piezometers give its pore pressures.`,
    action: unused ? "Place the piezometers" : "Add a piezometric surface",
    path: editor(section, "water"),
  };
}

/** `read` holds the ids of the instruments that have a usable reading, or are out of service. */
export function setupSteps(
  site: SiteDocument,
  read: ReadonlySet<string>,
  recipients: Recipients,
  now: number,
): Step[] {
  const { sections, instruments, rules } = site;
  const drawn = sections.length > 0;
  const idle = sections.find(({ mechanisms }) => mechanisms.length === 0);
  const unwatched = sections.find((section) => !isWatched(section, rules));
  const unread = [...new Set(sections.flatMap(instrumentsOf))].filter((id) => !read.has(id));
  const { advisory, warning, alarm } = DEFAULT_THRESHOLDS;
  return [
    {
      title: "Ground and layers",
      done: drawn,
      advice: "Paste the surveyed points of a cross-section, and give the soils their strengths.",
      action: "Draw a section",
      path: editor(undefined, "ground"),
    },
    {
      title: "Instruments",
      done: instruments.some(measuresWater),
      advice: "Add the piezometers and the river gauge.",
      action: "Add instruments",
      path: "/setup/instruments",
    },
    waterStep(site, now),
    {
      title: "Mechanism",
      done: drawn && !idle,
      advice: `Section ${idle?.id} needs a slip surface, given or searched for.`,
      action: "Add a mechanism",
      path: editor(idle, "mechanisms"),
    },
    {
      title: "Alert rule",
      done: drawn && !unwatched,
      advice: `Nothing watches section ${unwatched?.id}. The default rule gives an advisory below ${advisory}, a warning below ${warning} and an alarm below ${alarm}: a starting point, from no code of practice.`,
      action: "Write my own",
      path: "/setup/rules",
      rule: unwatched && defaultRule(unwatched, rules),
    },
    {
      title: "First readings",
      done: drawn && read.size > 0 && unread.length === 0,
      advice: `Log a reading of ${unread.join(", ") || "each instrument"}, or import a file of them.`,
      action: "Log readings",
      path: "/round",
    },
    recipientsStep(recipients),
  ];
}
