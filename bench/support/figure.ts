/** In the figure's own unit. */
export type Target = { atMost: number } | { atLeast: number };

const number = new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 3 });

function verdict(value: number, unit: string, target: Target): string {
  const [words, limit, met] =
    "atMost" in target
      ? (["at most", target.atMost, value <= target.atMost] as const)
      : (["at least", target.atLeast, value >= target.atLeast] as const);
  if (!met) process.exitCode = 1;
  return `${met ? "met   " : "MISSED"}  ${words} ${number.format(limit)} ${unit}`;
}

/** Prints a measured figure beside its target. A missed target fails the run, at its end. */
export function printFigure(name: string, value: number, unit: string, target?: Target): void {
  const figure = `${number.format(value).padStart(10)} ${unit.padEnd(10)}`;
  const line = `  ${name.padEnd(56)}${figure}${target ? verdict(value, unit, target) : ""}`;
  console.log(line.trimEnd());
}
