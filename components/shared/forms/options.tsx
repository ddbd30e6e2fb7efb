import type { ReactNode } from "react";

/** A select's choices: values with their labels, or with anything that has a name. */
export function Options({
  of,
}: {
  of: Readonly<Record<string, string | { name: string }>>;
}): ReactNode {
  return Object.entries(of).map(([value, label]) => (
    <option key={value} value={value}>
      {typeof label === "string" ? label : label.name}
    </option>
  ));
}
