import { existsSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { filesIn, PAGES, proseOf, ROOT } from "./manual";

const LINK = /\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"/g;

/** Links to other hosts are left out, since a test must not need the network. */
function linksOf(page: string) {
  return [...proseOf(page).matchAll(LINK)]
    .map(([, markdown, html]) => markdown ?? html)
    .filter((link) => !/^https?:/.test(link))
    .map((link) => {
      const [file, anchor] = link.split("#");
      return { link, anchor, file: file ? path.join(path.dirname(page), file) : page };
    });
}

/** As GitHub makes them. */
function anchorsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

it.each(PAGES)("%s links only to files and headings that exist", (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) =>
      !existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

it("the README lists every page, and some page shows every picture", () => {
  const linkedFrom = (pages: string[]) => pages.flatMap(linksOf).map(({ file }) => file);
  expect(linkedFrom(["README.md"])).toEqual(expect.arrayContaining(filesIn("docs", /\.md$/)));
  expect(linkedFrom(PAGES)).toEqual(expect.arrayContaining(filesIn("docs/images", /./)));
});
