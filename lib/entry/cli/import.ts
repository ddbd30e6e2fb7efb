import type { Command } from "commander";
import { isRefusal } from "@/lib/common/errors";
import type { Question } from "@/lib/monitoring/mapping/columns";
import { collectGarbageSooner } from "@/lib/platform/runtime/memory";
import { requireDatabase, withDatabase } from "./database";
import { addReadOptions, loadFile, type ReadFlags, toReadOptions } from "./read-options";

interface Flags extends ReadFlags {
  site: string;
  instrument?: string;
  map?: string[];
  unit?: string;
  mapping?: string;
  saveMapping?: string;
  onConflict?: string;
  reason?: string;
  skipFuture?: boolean;
  skipContradictions?: boolean;
  dryRun?: boolean;
  undo?: string;
  list?: boolean;
  json?: boolean;
}

function settingsOf(path: string, flags: Flags): object {
  const { fileName: name, ...options } = toReadOptions(path, flags);
  const { instrument, map, unit, mapping, saveMapping, onConflict, reason } = flags;
  return { name, ...options, instrument, map, unit, mapping, saveMapping, onConflict, reason };
}

function showProgress(fraction: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(fraction < 1 ? `\rStoring: ${Math.floor(100 * fraction)}%` : "\r\x1b[K");
}

async function importPath(path: string, flags: Flags): Promise<void> {
  const { COMMAND_LINE } = await import("@/lib/services/accounts/actor");
  const { storedInWords } = await import("@/lib/monitoring/mapping/wording");
  const { importFile } = await import("@/lib/services/imports/add");
  const { previewImport } = await import("@/lib/services/imports/preview");
  const { refuseUntilSettled } = await import("@/lib/services/imports/refusal");
  const { settingsFromText } = await import("@/lib/services/imports/settings");
  const { reportText } = await import("./import-text");
  const { site, skipFuture, skipContradictions, json } = flags;
  const settings = {
    ...settingsFromText(settingsOf(path, flags)).settings,
    skipFuture,
    skipContradictions,
  };
  collectGarbageSooner();
  const bytes = await loadFile(path);
  if (flags.dryRun) {
    const report = await withDatabase(() => previewImport(COMMAND_LINE, site, bytes, settings));
    console.log(
      json ? JSON.stringify(report) : reportText(report, "A dry run: nothing was stored."),
    );
    if (report.questions.length > 0) throw refuseUntilSettled(report.questions);
    return;
  }
  const done = await withDatabase(() =>
    importFile(COMMAND_LINE, site, bytes, settings, showProgress),
  );
  const record = done.repeat
    ? `It repeats import ${done.id}.`
    : `To undo it: slipwatch import --site ${site} --undo ${done.id}`;
  console.log(
    json ? JSON.stringify(done) : reportText(done, `${storedInWords(done.instruments)} ${record}`),
  );
}

async function undo(id: string, { site, json }: Flags): Promise<void> {
  const { COMMAND_LINE } = await import("@/lib/services/accounts/actor");
  const { undoImport } = await import("@/lib/services/imports/undo");
  const { importsText } = await import("./import-text");
  const record = await withDatabase(() => undoImport(COMMAND_LINE, site, id));
  console.log(json ? JSON.stringify(record) : importsText([record]));
}

async function list({ site, json }: Flags): Promise<void> {
  const { COMMAND_LINE } = await import("@/lib/services/accounts/actor");
  const { listImports } = await import("@/lib/services/imports/list");
  const { importsText } = await import("./import-text");
  const { items } = await withDatabase(() => listImports(COMMAND_LINE, site, { order: "newest" }));
  const imports = items.reverse();
  console.log(json ? JSON.stringify({ imports }) : importsText(imports));
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  if ([path, flags.undo, flags.list].filter((one) => one !== undefined).length !== 1) {
    throw new Error("Give one of: a file, --undo ID or --list.");
  }
  requireDatabase();
  if (path !== undefined) return importPath(path, flags);
  if (flags.dryRun) throw new Error("--dry-run goes with a file.");
  return flags.undo === undefined ? list(flags) : undo(flags.undo, flags);
}

/** A refusal names settings, and here they are flags. */
async function inTermsOfFlags(error: unknown): Promise<never> {
  if (!isRefusal(error) || error.fields.length === 0) throw error;
  const { flagOf, questionsText } = await import("./import-text");
  const questions = error.fields.map((problem) =>
    "answers" in problem
      ? (problem as Question)
      : { ...problem, message: `${flagOf(problem.field)}: ${problem.message}`, answers: [] },
  );
  throw new Error(questionsText(questions), { cause: error });
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("Store a file's readings or surveys: all or nothing, and harmless to repeat")
    .argument("[file]", "readings or surveys, in any known format")
    .requiredOption("--site <id>", "the site that they belong to")
    .option("--instrument <id>", "the one instrument that the file is from")
    .option(
      "--map <column=instrument[:unit]>",
      "where a column goes; repeat it for every column that is wanted",
      (link: string, earlier: string[] = []) => [...earlier, link],
    )
    .option("--unit <unit>", "where the file leaves it open, such as kPa or m-elevation")
    .option("--mapping <name>", "use a saved mapping")
    .option("--save-mapping <name>", "save the mapping for files with the same columns")
    .option(
      "--on-conflict <choice>",
      "where a stored value differs: refuse (the default), keep or replace",
    )
    .option("--reason <text>", "why stored values are replaced")
    .option("--skip-future", "leave out times in the future")
    .option("--skip-contradictions", "leave out times for which the file has two values");
  addReadOptions(command)
    .option("--dry-run", "show what would be stored, and store nothing")
    .option("--list", "list the site's latest imports")
    .option("--undo <id>", "remove what an import added")
    .option("--json", "print the result as JSON")
    .action((path: string | undefined, flags: Flags) => run(path, flags).catch(inTermsOfFlags));
}
