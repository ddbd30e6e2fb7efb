import { Command } from "commander";
import { addAnalyzeCommand } from "./analyze";
import { addInspectCommand } from "./inspect";

const program = new Command("slipwatch").description(
  "Monitoring and slope stability for instrumented riverbanks.",
);

addAnalyzeCommand(program);
addInspectCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`slipwatch: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
