"use client";

import { Plus } from "lucide-react";
import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useCursor } from "@/components/shared/charts/cursor";
import { clockText, timeOfClock } from "@/components/shared/forms/clock";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Input, Textarea } from "@/components/shared/ui/field";
import { formatDateTime } from "@/lib/common/format";
import { isoOf } from "@/lib/common/iso";
import type { Note } from "@/lib/services/sites/notes";

interface NotesCardProps {
  site: string;
  zone: string;
  notes: Note[];
  canEdit: boolean;
}

/** Engineers' notes in a period. A new one starts at the time cursor. */
export function NotesCard({ site, zone, notes, canEdit }: NotesCardProps): ReactElement {
  const cursor = useCursor();
  const [addingAt, setAddingAt] = useState<number>();

  async function add(fields: Record<string, string>): Promise<void> {
    const time = timeOfClock(fields.time, zone);
    if (time === undefined) throw new Error("The site's clocks never showed this time.");
    if (time > Date.now()) throw new Error("Choose a time that is not in the future.");
    await api.post("/sites/{site}/notes", { site, body: { time: isoOf(time), text: fields.text } });
  }

  const addButton = (
    <Button size="sm" onClick={() => setAddingAt(cursor.time() ?? Date.now())}>
      <Plus aria-hidden /> Add a note
    </Button>
  );
  return (
    <Card title="Notes" actions={canEdit && addButton}>
      {notes.length === 0 && (
        <p className="text-muted">
          No notes in this period.
          {canEdit && " Add one to mark works, a crack or a decision on the charts."}
        </p>
      )}
      <ul className="divide-y">
        {notes.map((note) => (
          <li key={note.id} className="flex items-start gap-2 py-2.5 first:pt-0 last:pb-0">
            <div className="min-w-0 flex-1">
              <div className="text-xs text-muted">
                {formatDateTime(note.time, zone)} · {note.createdBy}
              </div>
              <p className="mt-0.5 text-[0.8125rem] whitespace-pre-line">{note.text}</p>
            </div>
            {canEdit && (
              <ConfirmDelete
                route="/sites/{site}/notes/{note}"
                path={{ site, note: note.id }}
                verb="Remove"
                subject={`the note of ${formatDateTime(note.time, zone)}`}
              >
                {note.text}
              </ConfirmDelete>
            )}
          </li>
        ))}
      </ul>
      {addingAt !== undefined && (
        <FormDialog
          title="Add a note"
          submit="Add"
          onSubmit={add}
          onClose={() => setAddingAt(undefined)}
        >
          <Textarea
            label="Note"
            name="text"
            required
            maxLength={2000}
            hint="The public never see notes."
          />
          <Input
            label={`Time (${zone})`}
            name="time"
            type="datetime-local"
            required
            defaultValue={clockText(addingAt, zone)}
          />
        </FormDialog>
      )}
    </Card>
  );
}
