import { parseDecimal } from "@/lib/common/decimal";

const LARGEST = 1e8;

/** Reads a study's settings from its form. A bad one throws an error that names it by its label. */
export class Fields {
  private readonly data: FormData;

  constructor(private readonly form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  text(name: string): string {
    return String(this.data.get(name) ?? "").trim();
  }

  /** The values of the boxes that are ticked. */
  ticked(name: string): string[] {
    return this.data.getAll(name).map(String);
  }

  optional(name: string, least = -LARGEST, most = LARGEST): number | undefined {
    return this.text(name) === "" ? undefined : this.number(name, least, most);
  }

  number(name: string, least = -LARGEST, most = LARGEST): number {
    const value = parseDecimal(this.text(name));
    if (value !== null && value >= least && value <= most) return value;
    const input = this.form.querySelector<HTMLInputElement>(`[name="${name}"]`);
    const floor = least > -LARGEST ? ` from ${least}` : "";
    const ceiling = most < LARGEST ? ` to ${most}` : floor && " up";
    throw new Error(`${input?.labels?.[0]?.textContent} must be a number${floor}${ceiling}.`);
  }

  factor(name = "target"): number {
    return this.number(name, 0.1, 100);
  }
}
