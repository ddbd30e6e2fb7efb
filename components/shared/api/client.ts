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

/** Calls a route under /api/v1, and gives its response or throws an ApiError. */
export async function requestApi(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE",
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(`/api/v1${path}`, {
    method,
    signal,
    ...(body !== undefined && {
      headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? body : JSON.stringify(body),
    }),
  }).catch(() => {
    throw new ApiError("The server cannot be reached. Check the connection, and try again.", 0);
  });
  if (response.ok) return response;
  const refusal: { error?: string; fields?: FieldProblem[] } | null = await response
    .json()
    .catch(() => null);
  const message = refusal?.error ?? `The server gave no proper answer (${response.status}).`;
  throw new ApiError(message, response.status, refusal?.fields);
}

/** The same for a route that answers in JSON, or with nothing. */
export async function callApi<Answer = void>(
  ...call: Parameters<typeof requestApi>
): Promise<Answer> {
  const response = await requestApi(...call);
  if (response.status === 204) return undefined as Answer;
  return response.json().catch(() => {
    // A network's own sign-in page, say, answers 200 in the server's place.
    throw new ApiError("The server gave no proper answer. Check the connection, and try again.", 0);
  });
}
