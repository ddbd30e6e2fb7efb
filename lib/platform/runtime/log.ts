import pino from "pino";
import { LOG_LEVELS } from "./settings";

/** One JSON object a line, on standard error, so that standard output holds only answers. */
export const log = pino(
  {
    // A misspelt level is for settings() to report: importing a module must not throw.
    level: LOG_LEVELS.find((level) => level === process.env.SLIPWATCH_LOG_LEVEL) ?? "info",
    base: { pid: process.pid },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  process.stderr,
);
