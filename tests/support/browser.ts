import { chromium, type Browser, type BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll } from "vitest";
import { findChromium } from "./chromium";

/**
 * Gives the test file a browser. Call it at the top. Each page that it opens has cookies of its
 * own, and takes paths on the server at `url`: `await page.goto("/")`.
 */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  afterAll(() => browser?.close());

  return {
    async openPage(url: string, options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ baseURL: url, locale: "en-GB", ...options });
      return context.newPage();
    },
  };
}
