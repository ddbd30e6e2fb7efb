"use client";

import type { ReactElement } from "react";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { download } from "@/components/shared/ui/download";
import { Table, Td, Th } from "@/components/shared/ui/table";
import { toCsv } from "@/lib/common/csv";
import { formatCount } from "@/lib/common/format";
import type { ImportReport } from "@/lib/monitoring/mapping/report";
import { withLabels } from "./read-options";

const SHOWN = 200;

export function ProblemsCard({ problems }: Pick<ImportReport, "problems">): ReactElement {
  function save(): void {
    const rows = [["Line", "Problem"], ...problems.map(({ line, message }) => [line, message])];
    download("import problems", "csv", new Blob(["\ufeff", toCsv(rows)], { type: "text/csv" }));
  }
  const isLong = problems.length > SHOWN;
  return (
    <Card
      flush
      title="Skipped or assumed"
      description={`${formatCount(problems.length, "note")} on the file's lines${isLong ? `, of which these are the first ${SHOWN}` : ""}.`}
      actions={
        isLong && (
          <Button size="sm" onClick={save}>
            Download them all
          </Button>
        )
      }
    >
      <Table label="Problems in the file" className="max-h-64">
        <thead>
          <tr>
            <Th numeric className="w-0">
              Line
            </Th>
            <Th>What happened</Th>
          </tr>
        </thead>
        <tbody>
          {problems.slice(0, SHOWN).map(({ line, message }, index) => (
            <tr key={index}>
              <Td numeric className="align-top">
                {line}
              </Td>
              <Td className="wrap-anywhere">{withLabels(message)}</Td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Card>
  );
}
