/** Reads the manual's pages, for the tests that check them. */
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "../..");

/** Every file under a folder whose name matches, as a path from the root. */
export function filesIn(folder: string, name: RegExp) {
  return readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => name.test(file))
    .map((file) => path.join(folder, file))
    .sort();
}

export const read = (file: string) => readFileSync(path.join(ROOT, file), "utf8");

export const PAGES = [
  ...readdirSync(ROOT).filter((file) => file.endsWith(".md")),
  ...filesIn("docs", /\.md$/),
];

const FENCE = /^( *)```(\w*) ?(.*)\n([^]*?)^\1```$/gm;

/** The word after a block's language is its `name`: a file's name, "output" or "not-run". */
export function blocksOf(page: string) {
  return [...read(page).matchAll(FENCE)].map(([, , language, name, text]) => ({
    language,
    name,
    text,
  }));
}

export const proseOf = (page: string) => read(page).replace(FENCE, "");

/** The text of the block that the manual gives as a file. */
export function example(name: string) {
  const block = PAGES.flatMap(blocksOf).find((one) => one.name === name);
  if (!block) throw new Error(`The manual has no example named ${name}.`);
  return block.text;
}
