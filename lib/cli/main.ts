import { Command } from "commander";
import { addInspectCommand } from "./inspect";

const program = new Command("slipwatch").description(
  "Monitoring and slope stability for instrumented riverbanks.",
);

addInspectCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`slipwatch: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
