/** Waits for the build that web-setup.ts began. */
import { ensureWebApp } from "@/scripts/steps";

await ensureWebApp();
