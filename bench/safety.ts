// 10,000 simulated site-years, with faults in the instruments, on the pure core.
import { quantile, rollup, sum } from "d3-array";
import { DAY } from "@/lib/common/time";
import { type Lapse, type Score, simulateSite, YEARS } from "./simulation/simulate";
import { printFigure } from "./support/figure";

const SITE_YEARS = 10_000;

function printLapses(name: string, lapses: Lapse[], kind: Lapse["kind"]): void {
  const own = lapses.filter((one) => one.kind === kind);
  const count = (cause: Lapse["cause"]): number => own.filter((one) => one.cause === cause).length;
  printFigure(`${name}: with no fault, or one that shows`, count("seen"), "times", { atMost: 0 });
  printFigure("  between sound readings", count("between readings"), "times");
  printFigure("  by a fault that did not show yet", count("unseen"), "times");
  const hidden = own.filter(({ cause }) => cause !== "between readings");
  for (const [label, times] of rollup(
    hidden,
    ({ length }) => length,
    (one) => `${one.fault}, ${one.cause}`,
  )) {
    printFigure(`    ${label}`, times, "times");
  }
}

function falsePages(safe: Score[]): number {
  return sum(safe, ({ pages }) => pages.length) / (safe.length * YEARS);
}

export function run(): void {
  const scores = Array.from({ length: SITE_YEARS / YEARS }, (_, seed) => simulateSite(seed));
  const [safe, failing] = [true, false].map((is) => scores.filter(({ isSafe }) => isSafe === is));
  const lapses = failing.flatMap((score) => score.lapses);
  const noticed = failing.flatMap((score) => score.noticed);
  printFigure(
    "Faults injected",
    sum(failing, ({ faults }) => faults.length),
    "",
  );
  printFigure("Breaches that people were told of", noticed.length, "");
  printLapses("Breaches missed", lapses, "missed");
  printLapses("Shown as Normal at a warning", lapses, "shown as Normal");
  printLapses("A level ended in breach", lapses, "ended in breach");
  for (const share of [0.5, 0.99, 1]) {
    printFigure(
      `Time to notice a breach, ${100 * share}th percentile`,
      (quantile(noticed, share) ?? NaN) / DAY,
      "days",
    );
  }
  printFigure("False pages for each site-year", falsePages(safe), "", { atMost: 0.1 });
  for (const [programme, rate] of rollup(safe, falsePages, (score) => score.programme)) {
    printFigure(`  ${programme}`, rate, "");
  }
}
