/** Pages change things through the same routes as programs do. */
import type { FieldProblem } from "@/lib/common/errors";

export class ApiError extends Error {
  constructor(
    message: string,
    /** 0 when the server was not reached. */
    readonly status: number,
    readonly fields: FieldProblem[] = [],
  ) {
    super(message);
  }
}

/** Calls a route under /api/v1, and gives its answer or throws an ApiError. */
export async function callApi<Answer = void>(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE",
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Answer> {
  const response = await fetch(`/api/v1${path}`, {
    method,
    signal,
    ...(body !== undefined && {
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    }),
  }).catch(() => {
    throw new ApiError("The server cannot be reached. Check the connection, and try again.", 0);
  });
  if (response.status === 204) return undefined as Answer;
  const answer: unknown = await response.json().catch(() => null);
  if (response.ok && answer !== null) return answer as Answer;
  const { error, fields } = (answer ?? {}) as { error?: string; fields?: FieldProblem[] };
  throw new ApiError(
    error ?? `The server gave no proper answer (${response.status}).`,
    response.ok ? 0 : response.status,
    fields,
  );
}
