import { LIMITS } from "./limits";
import type { Problem } from "./types";

/** Lists each problem once, and only counts those past the limit. */
export class ProblemList {
  private readonly listed = new Map<string, Problem>();
  private unlisted = 0;
  private firstUnlistedLine = 0;

  add(line: number, message: string): void {
    if (this.listed.size < LIMITS.problems) this.listed.set(line + message, { line, message });
    else if (this.unlisted++ === 0) this.firstUnlistedLine = line;
  }

  inLineOrder(): Problem[] {
    const problems = [...this.listed.values()].sort((a, b) => a.line - b.line);
    if (this.unlisted === 0) return problems;
    const message = `${this.unlisted} more problems are not listed.`;
    return [...problems, { line: this.firstUnlistedLine, message }];
  }
}
