import { Command } from "commander";
import { version } from "@/package.json";
import { addAnalyzeCommand } from "./analyze";
import { addBackupCommand } from "./backup";
import { addImportCommand } from "./import";
import { addInspectCommand } from "./inspect";
import { addPasswordCommand } from "./password";
import { addRestoreCommand } from "./restore";
import { addServeCommand } from "./serve";
import { addStudyCommand } from "./study";
import { addTokenCommand } from "./token";
import { addWorkerCommand } from "./worker";

const program = new Command("slipwatch")
  .description("Monitoring and slope stability for instrumented riverbanks.")
  .version(version, "--version");

addServeCommand(program);
addWorkerCommand(program);
addAnalyzeCommand(program);
addStudyCommand(program);
addInspectCommand(program);
addImportCommand(program);
addTokenCommand(program);
addPasswordCommand(program);
addBackupCommand(program);
addRestoreCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`slipwatch: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
