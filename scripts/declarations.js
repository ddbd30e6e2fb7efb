import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "./fingerprint.js";
import { ROOT, runInstalledTool } from "./shell.js";

/**
 * A user's compiler knows no `@/`, and under Node's rules it wants whole file names.
 * @param {string} specifier
 * @param {string} file The declaration file that imports it.
 * @param {string} root What `@/` stands for.
 */
function resolvable(specifier, file, root) {
  const here = path.dirname(file);
  const target = specifier.startsWith("@/")
    ? path.join(root, specifier.slice(2))
    : path.join(here, specifier);
  const whole = existsSync(`${target}.d.ts`) ? `${target}.js` : path.join(target, "index.js");
  return `./${path.relative(here, whole).replaceAll(path.sep, "/")}`;
}

/**
 * Writes the types of the library that the package exports.
 * @param {string} folder Within the checkout.
 * @returns {Promise<void>}
 */
export async function writeDeclarations(folder) {
  await runInstalledTool("typescript/bin/tsc", ["-p", "tsconfig.library.json", "--outDir", folder]);
  for (const name of listFiles(folder)) {
    const file = path.join(ROOT, name);
    const text = readFileSync(file, "utf8").replace(
      /(?<=(?:from |import\()")(?:\.|@\/)[^"]*/g,
      (specifier) => resolvable(specifier, file, path.join(ROOT, folder)),
    );
    writeFileSync(file, text);
  }
}
