// Runs a TypeScript file of the checkout, which Node 20 cannot: node scripts/run.js FILE [ARGS]
import path from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "./bundle.js";
import { ROOT } from "./shell.js";
import { ensureBundle } from "./steps.js";

const [source] = process.argv.splice(2, 1);
const name = source.replace(/\.ts$/, "").replace(/\W+/g, "-");

await ensureBundle();
await bundle({ [name]: source }, "tools");
await import(pathToFileURL(path.join(ROOT, "dist", "tools", `${name}.js`)).href);
