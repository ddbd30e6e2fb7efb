import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli";
import { useScratchFolder } from "../../support/scratch";

const folder = useScratchFolder();

test.each(["backup banks.backup", "import --site east --list", "password reset admin@example.org"])(
  "`%s` on the wrong data folder says so, and leaves no database there",
  async (command) => {
    const { status, stderr } = await runCli(command.split(" "), { SLIPWATCH_DATA: folder });
    expect([status, readdirSync(folder)]).toEqual([1, []]);
    expect(stderr).toContain(`There is no database in ${folder}.`);
  },
);
