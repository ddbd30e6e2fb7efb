import type { Span } from "@/lib/common/time";
import type { Section } from "@/lib/monitoring/site/section";
import type { Actor } from "@/lib/services/accounts/actor";
import {
  countQualities,
  type DoubtedInput,
  listDoubted,
  type QualityCounts,
} from "@/lib/services/assessments/qualities";
import type { SiteView } from "@/lib/services/sites/document";
import { type Coverage, getCoverage } from "./coverage";
import { type Events, loadEvents, loadSection, type SectionData } from "./records";

export interface ReportData {
  events: Events;
  /** One for each section, or one with no section. */
  parts: SectionData[];
  qualities: SectionQualities[];
  coverage: Coverage[];
}

export interface SectionQualities extends QualityCounts {
  section: Section;
  doubted: DoubtedInput[];
}

/** A section at a time, so that one report does not take every connection. */
export async function loadReport(actor: Actor, site: SiteView, span: Span): Promise<ReportData> {
  const events = await loadEvents(actor, site, span);
  const parts: SectionData[] = [];
  const qualities: SectionQualities[] = [];
  for (const section of site.sections) {
    parts.push(await loadSection(actor, site, section, span));
    qualities.push({
      section,
      doubted: await listDoubted(actor, site.id, section.id, span),
      ...(await countQualities(actor, site.id, section.id, span)),
    });
  }
  if (parts.length === 0) parts.push(await loadSection(actor, site, undefined, span));
  return { events, parts, qualities, coverage: await getCoverage(actor, site.id, span) };
}
