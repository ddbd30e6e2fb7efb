/**
 * Pages use the same routes as programs do. `npm run typecheck` writes their types from the OpenAPI
 * document, and refuses a wrong path, body or use of an answer.
 */
import createClient from "openapi-fetch";
import type { paths } from "@/dist/tools/openapi";
import type { FieldProblem } from "@/lib/common/errors";

export class ApiError extends Error {
  constructor(
    message: string,
    /** 0 when the server was not reached. */
    readonly status = 0,
    readonly fields: FieldProblem[] = [],
  ) {
    super(message);
  }
}

type Method = "get" | "post" | "put" | "delete";

export type Route<M extends Method> = {
  [R in keyof paths]: paths[R][M] extends object ? R : never;
}[keyof paths];

/** A value for each `{name}` in a route. */
export type PathValues<R> = R extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string | number> & PathValues<Rest>
  : unknown;

type Content<T> = T extends { content: infer Types } ? Types[keyof Types] : undefined;

type Input<Operation> = { signal?: AbortSignal } & (Operation extends { parameters: infer Given }
  ? Pick<Given, "query" & keyof Given>
  : never) &
  (Operation extends { requestBody: infer Body } ? { body: Content<Body> } : unknown);

export type Answer<M extends Method, R extends Route<M>> = paths[R][M] extends {
  responses: { 200: infer Done };
}
  ? Content<Done>
  : undefined;

type Call<M extends Method, R extends Route<M>> = PathValues<R> & Input<paths[R][M]>;

/** The second argument can be left out where the route needs nothing. */
type Arguments<Given> = object extends Given ? [given?: Given] : [given: Given];

const client = createClient({
  baseUrl: "/api/v1",
  fetch: (request) =>
    fetch(request).catch(() => {
      throw new ApiError("The server cannot be reached. Check the connection, and try again.");
    }),
});

client.use({
  async onResponse({ response }) {
    if (response.ok) return;
    const refusal: { error?: string; fields?: FieldProblem[] } | null = await response
      .json()
      .catch(() => null);
    const message = refusal?.error ?? `The server gave no proper answer (${response.status}).`;
    throw new ApiError(message, response.status, refusal?.fields);
  },
});

const AS_FILE = {
  headers: { "Content-Type": "application/octet-stream" },
  bodySerializer: (file: unknown) => file,
};

function request(method: Method, route: string, given: unknown, parseAs: "json" | "stream") {
  const { query, body, signal, ...path }: Record<string, unknown> = { ...(given as object) };
  const init = {
    params: { path, query },
    body,
    signal,
    parseAs,
    ...(body instanceof Blob && AS_FILE),
  };
  // The callers' signatures have matched the route with what it is given.
  return client.request(method, route as never, init as never);
}

function caller<M extends Method>(method: M) {
  return async <R extends Route<M>>(
    route: R,
    ...[given]: Arguments<Call<M, R>>
  ): Promise<Answer<M, R>> => {
    const answer = await request(method, route, given, "json").catch((error: unknown) => {
      if (error instanceof ApiError) throw error;
    });
    if (answer?.data === undefined && answer?.response.status !== 204) {
      // A network's own sign-in page, say, answers 200 in the server's place.
      throw new ApiError("The server gave no proper answer. Check the connection, and try again.");
    }
    return answer.data as Answer<M, R>;
  };
}

/**
 * Each gives the route's answer or throws an ApiError, and never tries twice:
 * `api.post("/sites/{site}/notes", { site, body })`.
 */
export const api = {
  get: caller("get"),
  post: caller("post"),
  put: caller("put"),
  delete: caller("delete"),
};

/** The response of a route that sends a file, not yet read. */
export async function getFile<R extends Route<"get">>(
  route: R,
  given: Call<"get", R>,
): Promise<Response> {
  return (await request("get", route, given, "stream")).response;
}
