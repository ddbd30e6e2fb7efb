"use client";

import { clsx } from "clsx";
import { FileUp } from "lucide-react";
import { type DragEvent, type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button, buttonClass } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Textarea } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { Progress } from "@/components/shared/ui/progress";
import { LIMITS, megabytes } from "@/lib/monitoring/formats/result/limits";
import type { UploadedFile } from "./site";

const LIMIT = megabytes(LIMITS.fileBytes);
const EXAMPLE = "Date\tTime\tP1 (kPa)\tP2 (kPa)\n2025-04-12\t09:15\t38.5\t41.2";

interface ChooseFileProps {
  siteId: string;
  /** What has been pasted. */
  rows: string;
  onRows: (rows: string) => void;
  onUploaded: (file: UploadedFile) => void;
}

export function ChooseFile({ siteId, rows, onRows, onUploaded }: ChooseFileProps): ReactElement {
  const { pending, error, send } = useRequest();

  function upload(files: File[]): void {
    if (files.length === 0 || pending) return;
    const [file] = files;
    void send(async () => {
      if (files.length > 1) throw new Error("Import one file at a time.");
      if (file.size > LIMITS.fileBytes)
        throw new Error(`The file is over the limit of ${LIMIT}. Split it.`);
      const { id } = await api.post("/sites/{site}/uploads", { site: siteId, body: file });
      onUploaded({ id, name: file.name });
    });
  }

  return (
    <Card
      title="Import readings or surveys"
      description="You see what a file comes to before anything is stored."
    >
      <div className="space-y-4">
        <div className="grid gap-5 md:grid-cols-2">
          <DropZone onFiles={upload} />
          <div className="min-w-0 space-y-2">
            <Textarea
              label="Or paste rows from a spreadsheet"
              rows={5}
              wrap="off"
              style={{ tabSize: "6.5em" }}
              spellCheck={false}
              placeholder={EXAMPLE}
              value={rows}
              onChange={(event) => onRows(event.target.value)}
            />
            <Button
              disabled={pending || !rows.trim()}
              onClick={() => upload([new File([rows], "Pasted rows.txt")])}
            >
              Preview the rows
            </Button>
          </div>
        </div>
        {pending && <Progress label="Uploading" />}
        {error && <Notice tone="error">{error.message}</Notice>}
      </div>
    </Card>
  );
}

function DropZone({ onFiles }: { onFiles: (files: File[]) => void }): ReactElement {
  const [isOver, setIsOver] = useState(false);
  function drag(event: DragEvent): void {
    event.preventDefault();
    setIsOver(event.type === "dragover");
    if (event.type === "drop") onFiles([...event.dataTransfer.files]);
  }
  return (
    <div
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      className={clsx(
        "flex flex-col items-center justify-center gap-3 rounded-lg border border-dashed p-5 text-center",
        isOver ? "border-accent bg-accent-soft" : "border-line-strong",
      )}
    >
      <label
        className={buttonClass({
          variant: "primary",
          className:
            "relative cursor-pointer outline-offset-2 outline-accent has-focus-visible:outline-2",
        })}
      >
        <FileUp aria-hidden />
        Choose a file
        <input
          type="file"
          className="sr-only"
          onChange={({ target }) => {
            onFiles([...(target.files ?? [])]);
            // Otherwise choosing the same file again would do nothing.
            target.value = "";
          }}
        />
      </label>
      <p className="max-w-sm text-[0.8125rem] text-muted">
        Or drop one here, of up to {LIMIT}: CSV, Excel, a logger's file (Campbell, Solinst, Diver,
        HOBO), a gauge record, AGS4, or an inclinometer survey.
      </p>
    </div>
  );
}
