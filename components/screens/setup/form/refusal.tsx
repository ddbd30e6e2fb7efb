import type { ReactNode } from "react";
import type { ApiError } from "@/components/shared/api/client";
import { Notice } from "@/components/shared/ui/notice";
import type { FieldProblem } from "@/lib/common/errors";
import { formProblems, placeName } from "./problems";

interface RefusalNoticeProps {
  title?: string;
  error: ApiError | null;
  /** In place of the error's own fields. */
  problems?: readonly FieldProblem[];
}

/** Everything that stopped a save, including what has no control on the screen. */
export function RefusalNotice({
  title = "Not saved",
  error,
  problems = formProblems(error?.fields ?? []),
}: RefusalNoticeProps): ReactNode {
  if (!error && problems.length === 0) return null;
  return (
    <Notice tone="error" title={title}>
      {problems.length === 0 && error?.message}
      {problems.map(({ field, message }) => (
        <p key={field}>
          {field && `${placeName(field)}: `}
          {message}
        </p>
      ))}
    </Notice>
  );
}
