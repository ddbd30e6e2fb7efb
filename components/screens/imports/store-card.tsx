"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { usePoll } from "@/components/shared/api/use-poll";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Input } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { Progress } from "@/components/shared/ui/progress";
import { SECOND } from "@/lib/common/time";
import { listed } from "@/lib/monitoring/mapping/columns";
import type { ImportReport } from "@/lib/monitoring/mapping/report";
import { amountOf } from "@/lib/monitoring/mapping/wording";
import type { Imported } from "@/lib/services/imports/add";
import { Choice, type Chosen, isAnswered } from "./choices";
import type { ImportSite, UploadedFile } from "./site";

interface StoreCardProps {
  site: ImportSite;
  file: UploadedFile;
  report: ImportReport;
  /** The report is for earlier settings. */
  loading: boolean;
  onStoring: (isStoring: boolean) => void;
  onStored: (imported: Imported) => void;
}

export function StoreCard({
  site,
  file,
  report,
  loading,
  onStoring,
  onStored,
}: StoreCardProps): ReactElement {
  const { pending, error, send } = useRequest();
  const [saveAs, setSaveAs] = useState("");
  // A choice is about the values that were on show, so a new preview starts without it.
  const [answers, setAnswers] = useState<{ report?: ImportReport; chosen: Chosen }>({ chosen: {} });
  const chosen = answers.report === report ? answers.chosen : {};
  const choose = (changes: Chosen): void =>
    setAnswers({ report, chosen: { ...chosen, ...changes } });

  const doubted = report.instruments.flatMap((one) =>
    one.warnings.length > 0 ? one.instrument : [],
  );
  const unmapped = stillToMap(report);
  const questions = unmapped ? [] : report.questions.filter(({ field }) => field !== "mapping");
  const isReady =
    !loading && !unmapped && questions.every((question) => isAnswered(question, chosen));

  const path = { site: site.id, upload: file.id };

  async function store(): Promise<void> {
    const { options, map } = report;
    const body = {
      ...options,
      map,
      ...chosen,
      name: file.name,
      saveMapping: saveAs.trim() || undefined,
    };
    onStoring(true);
    await send(async () =>
      onStored(await api.post("/sites/{site}/uploads/{upload}/import", { ...path, body })),
    );
    onStoring(false);
  }

  return (
    <Card
      title="Store"
      description={unmapped ?? "All of it is stored or none, and it can be undone."}
    >
      <div className="space-y-3">
        {doubted.length > 0 && (
          <Notice tone="warning">See the warnings above for {listed(doubted)} first.</Notice>
        )}
        {questions.map((question) => (
          <Choice
            key={question.message}
            question={question}
            chosen={chosen}
            mayReplace={site.isEngineer}
            onChange={choose}
          />
        ))}
        <div className="flex flex-wrap items-end justify-between gap-3">
          <Input
            label="Save this mapping for next time as"
            placeholder="A name (optional)"
            maxLength={100}
            className="max-w-sm flex-[1_1_14rem]"
            value={saveAs}
            onChange={({ target }) => setSaveAs(target.value)}
          />
          <Button variant="primary" disabled={!isReady} onClick={store}>
            {report.added > 0 ? `Import ${amountOf(report.instruments, "added")}` : "Import"}
          </Button>
        </div>
        {loading && <Progress label="Updating the preview" />}
        {pending && <Storing {...path} />}
        {error && (
          <Notice tone="error">
            {error.message}
            {(error.status === 0 || error.status > 500) &&
              " The import may still finish. It does no harm to try again."}
          </Notice>
        )}
      </div>
    </Card>
  );
}

function stillToMap({ map, columns }: ImportReport): string | undefined {
  if (map.length === 0) return "First choose an instrument for at least one column.";
  const series = new Set(columns.flatMap(({ name, kind }) => (kind === "series" ? name : [])));
  const open = map
    .filter(({ column, unit }) => !unit && series.has(column))
    .map(({ column }) => column);
  return open.length > 0 ? `First choose the unit of ${listed(open)}.` : undefined;
}

function Storing(path: { site: string; upload: string }): ReactElement {
  const [fraction, setFraction] = useState<number>();
  // The import's own request reports any fault.
  usePoll({
    every: SECOND,
    ask: (signal) => api.get("/sites/{site}/uploads/{upload}", { ...path, signal }),
    onAnswer: ({ progress }) => setFraction((known) => progress ?? known),
  });
  return (
    <Progress
      label={fraction === undefined ? "Checking against what is stored" : "Storing"}
      fraction={fraction}
    />
  );
}
