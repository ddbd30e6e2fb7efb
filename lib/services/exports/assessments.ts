import type { Actor } from "@/lib/services/accounts/actor";
import { type ListedAssessment, listAssessments } from "@/lib/services/assessments/list";
import { findSection, mechanismsEver, type Site } from "@/lib/services/sites/site";
import { allPages, type ExportTable, type Row, type Selection } from "./table";

export function assessmentsTable(
  actor: Actor,
  site: Site,
  { section, from, to }: Selection,
): ExportTable {
  const sections = section ? [findSection(site, section)] : site.sections;
  async function* pages(): AsyncGenerator<Row[]> {
    for (const stored of sections) {
      for (const mechanism of mechanismsEver(stored)) {
        const query = { section: stored.id, mechanism, from, to };
        const list = allPages((position) =>
          listAssessments(actor, site.id, { ...query, ...position }),
        );
        for await (const assessments of list) yield assessments.map(rowOf);
      }
    }
  }
  const headings = [
    "Section",
    "Mechanism",
    "Factor of safety",
    "Quality",
    "Remarks",
    "Revision",
    "Engine version",
    "Lowest credible factor",
  ];
  return { headings, pages: pages() };
}

function rowOf(assessment: ListedAssessment): Row {
  const { time, section, mechanism, factorOfSafety, quality, remarks, revision, engineVersion } =
    assessment;
  return {
    time,
    cells: [
      section,
      mechanism,
      factorOfSafety,
      quality,
      remarks.join(" "),
      revision,
      engineVersion,
      assessment.lowestCredible,
    ],
  };
}
