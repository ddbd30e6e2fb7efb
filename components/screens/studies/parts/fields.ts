import { numberIn } from "@/lib/analysis/studies/options";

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

  optional(name: string, least?: number, most?: number): number | undefined {
    return this.text(name) === "" ? undefined : this.number(name, least, most);
  }

  number(name: string, least?: number, most?: number): number {
    const { data, error } = numberIn(least, most).safeParse(this.text(name));
    if (!error) return data;
    const input = this.form.querySelector<HTMLInputElement>(`[name="${name}"]`);
    throw new Error(`${input?.labels?.[0]?.textContent} ${error.issues[0].message}`);
  }

  factor(name = "target"): number {
    return this.number(name, 0.1, 100);
  }
}
