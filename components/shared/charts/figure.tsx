"use client";

import { Download } from "lucide-react";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/shared/ui/button";
import { download } from "@/components/shared/ui/download";
import { type CsvCell, toCsv } from "@/lib/common/csv";
import { messageOf } from "@/lib/common/errors";
import { figureImage } from "./image";

/** What a saved file must say about itself, once it has left the page. */
export interface Provenance {
  /** The site's name, say. */
  source?: string;
  simulated?: boolean;
}

interface FigureProps extends Provenance {
  title: string;
  unit?: string;
  /** Follows the title, as the time of a section does. */
  detail?: string;
  /** More for the caption of the image, such as the time zone. */
  caption?: string;
  /** The table behind the figure, with its heading row. Without it there is no CSV. */
  rows?: () => CsvCell[][];
  /** A `Legend`, and an element marked `data-plot` that holds the drawing. */
  children: ReactNode;
}

/** "Head (ft)", or only the name where there is no unit. */
export function withUnit(name: string, unit: string | undefined): string {
  return unit ? `${name} (${unit})` : name;
}

/** A column keeps the warning through sorting and pasting, which a line on top would not. */
function markSimulated(rows: CsvCell[][]): CsvCell[][] {
  return rows.map((row, index) => [...row, index === 0 ? "Origin" : "simulated"]);
}

function SaveButton(props: { kind: string; title: string; onClick: () => void }): ReactElement {
  return (
    <Button
      variant="ghost"
      size="sm"
      aria-label={`${props.kind}: download ${props.title}`}
      onClick={props.onClick}
      className="gap-1! px-1.5! text-[0.6875rem]! [&>svg]:size-3!"
    >
      <Download aria-hidden />
      {props.kind}
    </Button>
  );
}

/** A titled drawing that downloads as PNG and CSV. */
export function Figure(props: FigureProps): ReactElement {
  const { title, unit, detail, source, simulated, caption, rows, children } = props;
  const figure = useRef<HTMLElement>(null);
  const [problem, setProblem] = useState("");
  const fileTitle = [source, title, simulated && "simulated"].filter(Boolean).join(" ");

  function saveImage(): void {
    if (!figure.current) return;
    const foot = [source, caption, simulated && "Simulated data"].filter(Boolean).join(" · ");
    setProblem("");
    figureImage(
      figure.current,
      [withUnit(title, unit), detail].filter(Boolean).join(", "),
      foot,
    ).then(
      (image) => download(fileTitle, "png", image),
      (error: unknown) => setProblem(`The image could not be saved. ${messageOf(error)}`),
    );
  }

  function saveTable(): void {
    const table = rows?.() ?? [];
    // The byte order mark tells Excel that this is UTF-8.
    const text = ["\ufeff", toCsv(simulated ? markSimulated(table) : table)];
    download(fileTitle, "csv", new Blob(text, { type: "text/csv" }));
  }

  return (
    <figure ref={figure} className="relative min-w-0 bg-surface">
      <figcaption className="pr-28 pb-1 text-[0.8125rem] font-semibold print:pr-0">
        {title}
        {unit && <span className="font-normal text-muted"> ({unit})</span>}
        {detail && (
          <span className="font-normal text-muted tabular-nums max-sm:block sm:ml-1.5">
            {" "}
            {detail}
          </span>
        )}
      </figcaption>
      <div className="absolute -top-1.5 -right-1.5 flex pointer-coarse:-top-2.5">
        <SaveButton kind="PNG" title={title} onClick={saveImage} />
        {rows && <SaveButton kind="CSV" title={title} onClick={saveTable} />}
      </div>
      {problem && (
        <p role="alert" className="text-xs text-alarm">
          {problem}
        </p>
      )}
      {children}
    </figure>
  );
}
