import { type Command, Option } from "commander";
import { isRefusal, messageOf } from "@/lib/common/errors";
import type { Model } from "@/lib/analysis/stability";
import { noAnswer, type Trial } from "@/lib/analysis/studies/evaluate";
import { type Batch, readBatch, titleOf } from "./analyze-input";
import { STUDIES, type StudyCommand } from "./study-catalogue";
import { OPTIONS, type StudyFlags, targetOption } from "./study-flags";

type Outcome = ReturnType<StudyCommand["run"]>;

/** A model that a study cannot work on is answered with nulls, as `analyze` answers it. */
function outcomeOf(study: StudyCommand, model: Model, flags: StudyFlags): Outcome {
  try {
    return study.run(flags.search ? { ...model, surface: { search: flags.search } } : model, flags);
  } catch (error) {
    if (!isRefusal(error) || error.kind !== "conflict") throw error;
    const nulls = Object.fromEntries(study.figures.map((figure) => [figure, null]));
    return { answer: { ...nulls, ...noAnswer(error.message) }, tables: [] };
  }
}

function outcomesOf(study: StudyCommand, { models, isArray }: Batch, flags: StudyFlags): Outcome[] {
  return models.map((model, i) => {
    try {
      return outcomeOf(study, model, flags);
    } catch (error) {
      if (!isArray) throw error;
      throw new Error(`Model ${i + 1} of ${models.length}: ${messageOf(error)}`, { cause: error });
    }
  });
}

/** A design is given as the model that `slipwatch analyze` turns into its factor of safety. */
function withPlainDesigns(key: string, value: unknown): unknown {
  if (key !== "design" || !value) return value;
  const { model, solution } = value as Trial;
  return { factorOfSafety: solution.factorOfSafety, surface: solution.surface, model };
}

function asText(title: string, { answer, tables }: Outcome): string {
  const warnings = answer.warnings.map((warning) => `Warning: ${warning}`);
  // A file's names must not reach the terminal as control codes.
  const lines = [title, answer.summary, ...warnings].map((line) =>
    line.replace(/[\p{Cc}\u00a0]/gu, " "),
  );
  return [...lines, ...tables, ""].join("\n");
}

async function runStudy(study: StudyCommand, path: string, flags: StudyFlags): Promise<void> {
  const batch = await readBatch(path);
  const outcomes = outcomesOf(study, batch, flags);
  const answers = outcomes.map(({ answer }) => answer);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify(batch.isArray ? answers : answers[0], withPlainDesigns)}\n`
      : outcomes.map((outcome, i) => asText(titleOf(batch, i), outcome)).join("\n"),
  );
}

export function addStudyCommand(program: Command): void {
  const parent = program
    .command("study")
    .description("Ask what would make a slope fail, or make it safe")
    .showHelpAfterError(`The studies are: ${Object.keys(STUDIES).join(", ")}.`);
  for (const [name, study] of Object.entries(STUDIES)) {
    const command = parent
      .command(name)
      .description(study.description)
      .argument("<file>", "a model, or an array of them, as JSON; - for standard input")
      .showHelpAfterError(false)
      .action((path: string, flags: StudyFlags) => runStudy(study, path, flags));
    // Every study accepts a target, so that one script can call them all.
    const target = targetOption(study.target ?? 1).hideHelp(study.target === undefined);
    const json = new Option("--json", "print the whole result as JSON");
    for (const option of [target, ...(study.options ?? []), OPTIONS.search, json]) {
      command.addOption(option);
    }
  }
}
