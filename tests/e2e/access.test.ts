import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { hasRole, type Role, ROLES } from "@/lib/common/roles";
import { packagePath } from "@/lib/platform/runtime/paths";
import { BANK, HIGH_HEADS, hoursAgo, round } from "../support/bank";
import { startServer, type TestServer } from "../support/server";
import { api } from "../support/web";
import { ACCESS, type Need } from "./access-table";

const PUBLIC_URL = "https://banks.example.org";
/** In every name, address and remark that the public must not see. */
const SECRET = "confidential";
const PARTS: Record<string, string> = { section: "A", instrument: "P1", table: "readings" };

interface Caller {
  name: string;
  role: Role | null;
  /** An admin of some other site only. */
  isOutsider?: boolean;
  headers: Record<string, string>;
}

let server: TestServer;
const callers: Caller[] = [{ name: "stranger", role: null, headers: {} }];
const callerOf = (name: string) => callers.find((caller) => caller.name === name)!;

async function send(
  { headers }: Pick<Caller, "headers">,
  method: string,
  address: string,
  body?: object,
) {
  const response = await fetch(server.url + address, {
    method,
    headers,
    redirect: "manual",
    body: JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

async function addPerson(name: string, role: Role, sites: string[] | null) {
  const { link } = await api(server)("POST", "/invitations", {
    email: `${name}@${SECRET}.example.org`,
    role,
    sites,
  });
  const body = {
    code: link.replace(`${PUBLIC_URL}/join/`, ""),
    name: `${SECRET} ${name}`,
    password: "a long password",
  };
  const [cookie] = (
    await send({ headers: {} }, "POST", "/api/v1/join", body)
  ).headers.getSetCookie();
  expect(cookie).toMatch(/HttpOnly; Secure; SameSite=Lax/);
  callers.push({
    name,
    role,
    isOutsider: sites !== null,
    headers: { Cookie: cookie.split(";")[0], Origin: PUBLIC_URL },
  });
}

/** Fills a site with everything in which people leave their names and words. */
async function addSite(id: string) {
  async function call(method: string, address: string, body?: object) {
    const { status, text } = await send(
      callerOf("engineer"),
      method,
      `/api/v1/sites/${id}${address}`,
      body,
    );
    expect(status, text).toBeLessThan(300);
    return text && JSON.parse(text);
  }
  const outOfService = [{ from: hoursAgo(90), until: hoursAgo(80), reason: SECRET }];
  const instruments = BANK.instruments.with(0, { ...BANK.instruments[0], outOfService });
  const rules = [{ ...BANK.rules[0], actions: { alarm: SECRET } }];
  await call("PUT", "", {
    ...BANK,
    name: `The ${id} bank`,
    public: id === "open",
    instruments,
    rules,
  });
  await call("POST", "/readings", {
    readings: round(hoursAgo(2), HIGH_HEADS).map((one) => ({ ...one, note: SECRET })),
  });
  const correction = {
    instrument: "P1",
    time: hoursAgo(2),
    action: "correct",
    value: 10.5,
    unit: "psi",
  };
  await call("POST", "/readings/amendments", { ...correction, reason: SECRET });
  await call("POST", "/notes", { time: hoursAgo(2), text: SECRET });
  await call("POST", "/silences", { reason: SECRET, until: hoursAgo(-9) });
  const alert = await vi.waitUntil(async () => (await call("GET", "/alerts")).alerts[0], 30_000);
  await call("POST", `/alerts/${alert.id}/acknowledgement`, { note: SECRET });
}

beforeAll(async () => {
  server = await startServer({ SLIPWATCH_PUBLIC_URL: PUBLIC_URL });
  for (const role of ROLES) await addPerson(role, role, null);
  await addPerson("outsider", "admin", ["elsewhere"]);
  await addSite("open");
  await addSite(SECRET);
});
afterAll(() => server?.stop());

function routesInTheApp() {
  const files = readdirSync(packagePath("app"), { recursive: true, encoding: "utf8" });
  return files.flatMap((file) => {
    const address = `/${path
      .dirname(file)
      .split(path.sep)
      .filter((part) => !part.startsWith("("))
      .join("/")}`;
    if (path.basename(file) === "page.tsx") return `PAGE ${address}`;
    if (path.basename(file) !== "route.ts") return [];
    const source = readFileSync(packagePath("app", file), "utf8");
    return [...new Set(source.match(/\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/g))].map(
      (method) => `${method} ${address}`,
    );
  });
}

test("the table has every route and page, and the OpenAPI document every route", async () => {
  const listed = Object.values(ACCESS).flat();
  expect(listed.toSorted()).toEqual(routesInTheApp().sort());

  const { paths } = await api(server)("GET", "/openapi.json");
  const described = Object.keys(paths).flatMap((address) =>
    Object.keys(paths[address]).map(
      (method) => `${method.toUpperCase()} /api/v1${address.replace(/\{(\w+)\}/g, "[$1]")}`,
    ),
  );
  expect([...described, "GET /api/v1/openapi.json"].sort()).toEqual(
    listed.filter((row) => row.includes("/api/v1/")).sort(),
  );
});

test("there is no server action, which would be a way in that the table does not cover", () => {
  const { node, edge } = JSON.parse(
    readFileSync(packagePath(".next", "server", "server-reference-manifest.json"), "utf8"),
  );
  expect({ ...node, ...edge }).toEqual({});
});

test("a cookie changes nothing when another site's page sends it", async () => {
  const headers = { ...callerOf("admin").headers, Origin: "https://other.example.org" };
  expect((await send({ headers }, "POST", "/api/v1/sites/open/rebuild")).status).toBe(403);
});

function isAllowed(need: Need, { role, isOutsider }: Caller, site: string) {
  if (need === "anyone" || (need === "public" && site === "open")) return true;
  if (need === "person") return role !== null;
  return !isOutsider && hasRole(role, need === "public" ? "viewer" : need);
}

/** An empty body, or a part that is not there, is refused only after the caller has been let in. */
async function attempt(caller: Caller, row: string, site: string) {
  const [verb, pattern] = row.split(" ");
  const method = verb === "PAGE" ? "GET" : verb;
  const address = pattern.replace(/\[(\w+)\]/g, (_, name) =>
    name === "site" ? site : (method === "GET" && PARTS[name]) || "0",
  );
  const { status, headers, text } = await send(
    caller,
    method,
    address,
    ["POST", "PUT"].includes(method) ? {} : undefined,
  );
  const isTurnedAway =
    [401, 403].includes(status) ||
    (status === 404 && (verb === "PAGE" || text.includes("There is no site"))) ||
    Boolean(headers.get("location")?.startsWith("/sign-in"));
  return { status, text, isLetIn: !isTurnedAway };
}

const rows = Object.entries(ACCESS).flatMap(([need, group]) =>
  group.map((row) => [row, need as Need] as const),
);

test.each(rows)("%s needs: %s", async (row, need) => {
  // The admin goes last, since theirs is the call that deletes the site.
  const inTurn =
    need === "anyone"
      ? [callerOf("stranger")]
      : callers.toSorted((a, b) => Number(a.name === "admin") - Number(b.name === "admin"));
  for (const site of row.includes("[site]") && need !== "anyone" ? ["open", SECRET] : ["none"]) {
    for (const caller of inTurn) {
      // Pages are slow to draw, and being public changes nothing for those who have a role.
      if (row.startsWith("PAGE") && site === "open" && caller.role && !caller.isOutsider) continue;
      const { status, text, isLetIn } = await attempt(caller, row, site);
      const context = `${caller.name} at ${site} got ${status}`;
      expect(status, context).toBeLessThan(500);
      expect(isLetIn, context).toBe(isAllowed(need, caller, site));
      if (caller.role === null && site !== SECRET)
        expect(text.includes(SECRET), context).toBe(false);
      if (caller.isOutsider) expect(text.includes(`${SECRET} engineer`), context).toBe(false);
      if (!isLetIn && site === SECRET && (caller.role === null || caller.isOutsider)) {
        expect(text.includes(`The ${SECRET} bank`), context).toBe(false);
      }
    }
  }
});
