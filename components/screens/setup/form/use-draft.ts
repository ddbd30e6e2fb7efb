import { useState } from "react";
import type { ApiError } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import type { FieldProblem } from "@/lib/common/errors";
import { isSame } from "@/lib/common/same";
import { documentProblems, formProblems } from "./problems";
import type { Slot } from "./slot";

export interface Draft<T> {
  slot: Slot<T>;
  /** What it started from. */
  original: T;
  unsaved: boolean;
  pending: boolean;
  error: ApiError | null;
  /** Checks the draft, runs the calls if it is sound, and says whether they succeeded. */
  save(calls: () => Promise<unknown>): Promise<boolean>;
}

interface Placing<T> {
  /** The site document that saving would make. */
  document(draft: T): unknown;
  /** Where the draft is in that document, such as `instruments[2]`. */
  part?: string;
  /** Faults that the document does not show. */
  faults?(draft: T): FieldProblem[];
}

/** A form's state. It follows `saved` only while it has no changes, so a refresh loses nothing. */
export function useDraft<T>(saved: T, { document, part, faults }: Placing<T>): Draft<T> {
  const request = useRequest();
  const [value, setValue] = useState(saved);
  const [original, setOriginal] = useState(saved);
  const [seen, setSeen] = useState(saved);
  const [tried, setTried] = useState<T>();
  const unsaved = !isSame(value, original);
  if (!isSame(seen, saved)) {
    setSeen(saved);
    if (!unsaved) [setValue, setOriginal].forEach((set) => set(saved));
  }

  const check = (): FieldProblem[] => [
    ...(faults?.(value) ?? []),
    ...documentProblems(document(value)),
  ];
  const error = tried === value ? request.error : null;
  const problems = tried ? formProblems([...check(), ...(error?.fields ?? [])], part) : [];

  async function save(calls: () => Promise<unknown>): Promise<boolean> {
    setTried(value);
    if (check().length > 0 || !(await request.send(calls))) return false;
    setOriginal(value);
    setTried(undefined);
    return true;
  }

  const slot: Slot<T> = { value, field: "", problems, set: (next) => setValue(next) };
  return { slot, original, unsaved, pending: request.pending, error, save };
}
