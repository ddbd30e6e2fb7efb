/** The API's routes, called in this process with no server. */
import type { Endpoint } from "@/lib/entry/http/endpoint";
import { createToken } from "@/lib/services/accounts/tokens";
import { ADMIN } from "../../support/services";

const FOLDER = "../../../app/api/v1";
const files = import.meta.glob<Record<string, Endpoint>>("../../../app/api/v1/**/route.ts", {
  eager: true,
});

export const ROUTES = Object.entries(files).flatMap(([file, handlers]) => {
  const path = file.slice(FOLDER.length, -"/route.ts".length).replace(/\[(\w+)\]/g, "{$1}");
  const pattern = new RegExp(`^/api/v1${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
  return Object.entries(handlers)
    .filter(() => path !== "/openapi.json")
    .map(([method, handler]) => ({ method, path, pattern, handler, spec: handler.spec }));
});

/** Gives a way to call routes with an admin's token. An address may start with /api/v1. */
export async function adminClient() {
  const { token } = await createToken(ADMIN, { role: "admin", name: "Tests" });
  return async (method: string, address: string, body?: unknown) => {
    const url = new URL(address.replace(/^(\/api\/v1)?/, "/api/v1"), "http://slipwatch.test");
    const { pattern, handler } = ROUTES.find(
      (route) => route.method === method && route.pattern.test(url.pathname),
    )!;
    const params = Object.entries(pattern.exec(url.pathname)!.groups ?? {});
    const response = await handler(
      new Request(url, {
        method,
        headers: { Authorization: `Bearer ${token}` },
        body: JSON.stringify(body),
      }),
      {
        params: Promise.resolve(
          Object.fromEntries(params.map(([key, text]) => [key, decodeURIComponent(text)])),
        ),
      },
    );
    const text = await response.text();
    const isJson = response.headers.get("content-type") === "application/json";
    return { status: response.status, body: isJson ? JSON.parse(text) : text };
  };
}
