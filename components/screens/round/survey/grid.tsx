"use client";

import { clsx } from "clsx";
import { type ClipboardEvent, type ReactElement, useRef, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import { CONTROL_CLASS } from "@/components/shared/ui/field";
import type { AxisChecksums } from "@/lib/monitoring/instruments/survey";
import { goTo, stepOn } from "../entry/focus";
import { type Face, facesOf, stepOf, type SurveyDraft, withCell } from "./draft";
import { isTable, paste } from "./paste";
import { formatChecksum, isFaulty, type SurveyReview } from "./review";

interface GridProps {
  draft: SurveyDraft;
  onChange: (draft: SurveyDraft) => void;
  review: SurveyReview;
  showsProblems: boolean;
}

interface Place {
  row: number;
  face: Face;
}

export function SurveyGrid({ draft, onChange, review, showsProblems }: GridProps): ReactElement {
  const table = useRef<HTMLTableElement>(null);
  const [focused, setFocused] = useState<Place>({ row: 0, face: "a0" });
  const [pasteProblem, setPasteProblem] = useState("");
  const { depths, depthUnit } = draft;
  const faces = facesOf(draft);
  const axes = faces.length > 2 ? (["a", "b"] as const) : (["a"] as const);
  const isInGrid = focused.row < depths.length && faces.includes(focused.face);
  const place: Place = isInGrid ? focused : { row: 0, face: "a0" };

  const nameOf = ({ row, face }: Place): string =>
    `${face.toUpperCase()} at ${depths[row]} ${depthUnit}`;
  const textAt = ({ row, face }: Place): string => draft.cells[depths[row]]?.[face] ?? "";
  const boxAt = ({ row, face }: Place): HTMLInputElement | null | undefined =>
    table.current?.querySelector<HTMLInputElement>(`[data-step="${stepOf(draft, row, face)}"]`);

  function type({ row, face }: Place, text: string): void {
    setPasteProblem("");
    onChange(withCell(draft, depths[row], { [face]: text }));
  }

  function flipSign(): void {
    const text = textAt(place).trim();
    type(place, /^[-−]/.test(text) ? text.slice(1) : `-${text.replace(/^\+/, "")}`);
    boxAt(place)?.focus();
  }

  function moveOn(): void {
    const box = boxAt(place);
    if (box && box === document.activeElement) stepOn(box);
    else goTo(box);
  }

  function onPaste(event: ClipboardEvent, at: Place): void {
    const text = event.clipboardData.getData("text/plain");
    if (!isTable(text)) return;
    event.preventDefault();
    const pasted = paste(draft, text, at);
    setPasteProblem(typeof pasted === "string" ? pasted : "");
    if (typeof pasted !== "string") onChange(pasted);
  }

  function box(at: Place): ReactElement {
    const row = review.rows[at.row];
    return (
      <input
        aria-label={nameOf(at)}
        aria-invalid={showsProblems && isFaulty(row, at.face)}
        data-step={stepOf(draft, at.row, at.face)}
        inputMode="decimal"
        enterKeyHint="next"
        autoComplete="off"
        className={clsx(CONTROL_CLASS, "px-0.5! text-right tabular-nums sm:px-2.5!")}
        value={textAt(at)}
        onChange={({ target }) => type(at, target.value)}
        onFocus={() => setFocused(at)}
        onPaste={(event) => onPaste(event, at)}
      />
    );
  }

  return (
    <div>
      {/* A phone's keypad may have neither a minus nor Enter, and it covers the foot of the page. */}
      <div className="sticky top-0 z-10 border-y bg-surface px-3 py-2 sm:px-5">
        <div className="flex items-center gap-2" onMouseDown={(event) => event.preventDefault()}>
          <div className="min-w-0 flex-1 text-base font-semibold">{nameOf(place)}</div>
          <Button size="lg" aria-label="Change sign" onClick={flipSign}>
            ±
          </Button>
          <Button size="lg" onClick={moveOn}>
            Next
          </Button>
        </div>
        <div role="alert" className="font-medium text-alarm">
          {pasteProblem}
        </div>
      </div>
      <table ref={table} className="w-full table-fixed tabular-nums">
        <thead className="text-xs text-muted [&_th]:py-2 [&_th]:font-medium">
          <tr>
            <th className="w-10 sm:w-20">Depth ({depthUnit})</th>
            {faces.map((face) => (
              <th key={face}>{face.toUpperCase()}</th>
            ))}
            <th className="w-13 sm:w-24">
              Check
              <wbr />
              sum
            </th>
          </tr>
        </thead>
        <tbody>
          {depths.map((depth, row) => (
            <tr key={depth}>
              <th scope="row" className="text-[0.8125rem] font-medium">
                {depth}
              </th>
              {faces.map((face) => (
                <td key={face} className="p-px sm:p-0.5">
                  {box({ row, face })}
                </td>
              ))}
              <td className="px-0.5 text-xs sm:pr-5 sm:pl-2">
                {axes.map((axis) => (
                  <Checksum key={axis} {...{ axis, row, draft }} sums={review.checksums[axis]} />
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ul className="space-y-0.5 px-3 py-3 text-muted sm:px-5">
        {axes.map((axis) => (
          <li key={axis}>{summaryOf(axis, review.checksums[axis], draft)}</li>
        ))}
      </ul>
    </div>
  );
}

interface ChecksumProps {
  axis: string;
  row: number;
  sums: AxisChecksums;
  draft: SurveyDraft;
}

function Checksum({ axis, row, sums, draft }: ChecksumProps): ReactElement {
  const standsOut = sums.outliers.includes(draft.depths[row]);
  return (
    <div
      className={clsx(
        "flex justify-between rounded px-0.5 whitespace-nowrap",
        sums.values[row] === null && "invisible",
        standsOut ? "bg-warning-soft font-bold text-warning" : "text-muted",
      )}
    >
      <span>
        {axis.toUpperCase()}
        {standsOut && "!"}
      </span>{" "}
      <span className="truncate">{formatChecksum(sums.values[row], draft)}</span>
      {standsOut && <span className="sr-only">stands out</span>}
    </div>
  );
}

function summaryOf(axis: string, sums: AxisChecksums, draft: SurveyDraft): string {
  const [mean, scatter, limit] = [sums.mean, sums.scatter, sums.scatterLimit].map((value) =>
    formatChecksum(value, draft),
  );
  const verdict = sums.tooScattered ? "over the limit of" : "limit";
  return `${axis.toUpperCase()} checksums: mean ${mean}, scatter ${scatter} (${verdict} ${limit})`;
}
