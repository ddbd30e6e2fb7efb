import { type Command, Option } from "commander";
import { ROLES } from "@/lib/domain/roles";
import { withDatabase } from "./database";

interface TokenOptions {
  name: string;
  role: string;
  site?: string[];
  json?: boolean;
}

export function addTokenCommand(program: Command): void {
  program
    .command("token")
    .description("Manage the tokens that programs send to the API")
    .command("create")
    .description("Print a new token, which cannot be shown again")
    .requiredOption("--name <name>", "what it is for")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .option("--site <id...>", "limit it to these sites")
    .option("--json", "print it as JSON")
    .action(async ({ name, role, site: sites, json }: TokenOptions) => {
      const { COMMAND_LINE } = await import("@/lib/accounts/actor");
      const { createToken } = await import("@/lib/accounts/tokens");
      const created = await withDatabase(() => createToken(COMMAND_LINE, { name, role, sites }));
      console.log(json ? JSON.stringify(created) : created.token);
    });
}
