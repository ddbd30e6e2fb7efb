"use client";

import { type ReactElement, useState } from "react";
import { getFile } from "@/components/shared/api/client";
import { edgeOfDay } from "@/components/shared/forms/clock";
import { Options } from "@/components/shared/forms/options";
import { RequestForm } from "@/components/shared/forms/request-form";
import { download } from "@/components/shared/ui/download";
import { Input, Select } from "@/components/shared/ui/field";
import { isoOf } from "@/lib/common/iso";

const TABLES = {
  readings: {
    name: "Readings",
    by: "instrument",
    hint: "As entered, with heads, flags and corrections.",
  },
  displacements: {
    name: "Displacements",
    by: "instrument",
    hint: "Each survey against its baseline.",
  },
  assessments: {
    name: "Assessments",
    by: "section",
    hint: "Each mechanism's factor of safety and its quality.",
  },
};
type TableName = keyof typeof TABLES;

interface ExportFormProps {
  site: string;
  zone: string;
  /** The instruments or sections that each table can be narrowed to. */
  choices: Record<TableName, string[]>;
}

export function ExportForm({ site, zone, choices }: ExportFormProps): ReactElement {
  const [table, setTable] = useState<TableName>("readings");
  const { by, hint } = TABLES[table];

  async function save({ only, from, to, format }: Record<string, string>): Promise<void> {
    const query = {
      format: format === "xlsx" ? "xlsx" : "csv",
      [by]: only,
      from: isoOf(edgeOfDay(from ?? "", zone, "start")),
      to: isoOf(edgeOfDay(to ?? "", zone, "end")),
    } as const;
    const answer = await getFile("/sites/{site}/export/{table}", { site, table, query });
    const name = answer.headers.get("content-disposition")?.split('"')[1] ?? table;
    download(name.replace(/\.\w+$/, ""), format, await answer.blob());
  }
  return (
    <RequestForm submit="Download" onSubmit={save}>
      <div className="grid gap-4 sm:grid-cols-2">
        <Select
          label="Table"
          hint={hint}
          value={table}
          onChange={(event) => setTable(event.target.value as TableName)}
        >
          <Options of={TABLES} />
        </Select>
        <Select key={table} label={by === "section" ? "Section" : "Instrument"} name="only">
          <option value="">All</option>
          {choices[table].map((id) => (
            <option key={id}>{id}</option>
          ))}
        </Select>
        <Input
          label="From"
          name="from"
          type="date"
          hint="Leave the dates empty for the whole record."
        />
        <Input label="To" name="to" type="date" />
        <Select label="Format" name="format">
          <option value="csv">CSV</option>
          <option value="xlsx">Excel workbook (xlsx)</option>
        </Select>
      </div>
    </RequestForm>
  );
}
