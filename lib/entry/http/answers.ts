import { isRefusal, type RefusalKind } from "@/lib/common/errors";
import { isDatabaseUnavailable } from "@/lib/platform/db/unavailable";
import { log } from "@/lib/platform/runtime/log";

const STATUS: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  "too-large": 413,
  "too-many-requests": 429,
};

/** Every error is `{error, fields}`: a sentence, and the fields at fault where there are any. */
export function errorAnswer(error: unknown): Response {
  if (isRefusal(error)) {
    const headers = error.kind === "unauthenticated" ? { "WWW-Authenticate": "Bearer" } : undefined;
    return Response.json(
      { error: error.message, fields: error.fields },
      { status: STATUS[error.kind], headers },
    );
  }
  log.error({ err: error }, "A request failed.");
  if (isDatabaseUnavailable(error)) {
    const body = { error: "The database cannot be reached. Try again shortly.", fields: [] };
    return Response.json(body, { status: 503, headers: { "Retry-After": "5" } });
  }
  return Response.json(
    { error: "Slipwatch failed; its log says why.", fields: [] },
    { status: 500 },
  );
}

export function cookieAnswer(cookies: string[]): Response {
  return new Response(null, {
    status: 204,
    headers: cookies.map((cookie): [string, string] => ["Set-Cookie", cookie]),
  });
}

/** A file to save. Only plain characters reach the header, whatever users have named things. */
export function fileAnswer(body: BodyInit, name: string, type: string): Response {
  const disposition = `attachment; filename="${name.replace(/[^\w.-]+/g, "-")}"`;
  return new Response(body, {
    headers: { "Content-Type": type, "Content-Disposition": disposition },
  });
}
