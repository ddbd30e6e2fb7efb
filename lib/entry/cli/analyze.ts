import { writeFile } from "node:fs/promises";
import { format, parse } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import { analyze, type Analysis } from "@/lib/analysis/stability";
import { messageOf } from "@/lib/common/errors";
import { type Batch, readBatch, titleOf } from "./analyze-input";
import { sectionSvg } from "./analyze-svg";
import { analysisText } from "./analyze-text";

interface Flags {
  json?: boolean;
  slices?: boolean;
  svg?: string;
}

async function draw(batch: Batch, i: number, analysis: Analysis, path: string): Promise<void> {
  const { dir, name, ext } = parse(path);
  const numbered = batch.isArray ? format({ dir, name: `${name}-${i + 1}`, ext }) : path;
  await writeFile(numbered, sectionSvg(titleOf(batch, i), batch.models[i], analysis)).catch(
    (error) => {
      throw new Error(`The drawing cannot be written: ${messageOf(error)}`, { cause: error });
    },
  );
}

/** One answer at a time, so that thousands of slice tables are never held at once. */
async function* answers(batch: Batch, flags: Flags): AsyncIterable<string> {
  const [open, close] = flags.json && batch.isArray ? "[]" : ["", ""];
  for (const [i, model] of batch.models.entries()) {
    const analysis = analyze(model, { detail: Boolean(flags.json || flags.slices) });
    if (flags.svg) await draw(batch, i, analysis, flags.svg);
    if (flags.json) yield (i > 0 ? "," : open) + JSON.stringify(analysis);
    else yield (i > 0 ? "\n" : "") + analysisText(titleOf(batch, i), model, analysis);
  }
  if (flags.json) yield `${batch.models.length === 0 ? open : ""}${close}\n`;
}

export function addAnalyzeCommand(program: Command): void {
  program
    .command("analyze")
    .description("Find the factor of safety of a slope")
    .argument("<file>", "a model, or an array of them, as JSON; - for standard input")
    .option("--json", "print the whole result as JSON")
    .option("--slices", "print each method's slice table too")
    .option("--svg <file>", "draw the section and its slip surfaces")
    .action(async (path: string, flags: Flags) => {
      const output = Readable.from(answers(await readBatch(path), flags));
      await pipeline(output, process.stdout, { end: false });
    });
}
