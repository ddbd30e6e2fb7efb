import type { Command } from "commander";
import { requireDatabase, withDatabase } from "./database";

export function addPasswordCommand(program: Command): void {
  program
    .command("password")
    .description("Manage people's passwords")
    .command("reset")
    .description("Print a new random password for someone, and sign them out everywhere")
    .argument("<email>", "the address that they sign in with")
    .option("--json", "print it as JSON")
    .action(async (email: string, { json }: { json?: boolean }) => {
      requireDatabase();
      const { COMMAND_LINE } = await import("@/lib/services/accounts/actor");
      const { resetPassword } = await import("@/lib/services/accounts/password");
      const reset = await withDatabase(() => resetPassword(COMMAND_LINE, email));
      console.log(json ? JSON.stringify(reset) : reset.password);
    });
}
