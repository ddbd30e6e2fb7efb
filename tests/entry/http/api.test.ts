import { beforeAll, describe, expect, test } from "vitest";
import { openApiDocument } from "@/lib/entry/http/openapi";
import { BANK, hoursAgo, round, WINTER } from "../../support/bank";
import { useDatabase } from "../../support/database";
import { log, newSite } from "../../support/services";
import { adminClient, ROUTES } from "./routes";

useDatabase();

let call: Awaited<ReturnType<typeof adminClient>>;
let site: string;

beforeAll(async () => {
  call = await adminClient();
  site = await newSite();
  await log(site, ...[4, 3, 2, 1].map((hours) => round(hoursAgo(hours), WINTER)));
});

test("the OpenAPI document says what each route answers, and leaves room to add to it", () => {
  const { paths } = openApiDocument(ROUTES) as { paths: Record<string, Record<string, never>> };
  for (const { method, path, spec } of ROUTES) {
    const { responses } = paths[path][method.toLowerCase()];
    expect(Object.keys(responses), path).toEqual([
      spec.answer || spec.files ? "200" : "204",
      "default",
    ]);
    expect(JSON.stringify(responses)).not.toContain('"additionalProperties":false');
  }
  const { responses } = paths["/sites/{site}/readings"].get;
  expect(responses[200].content["application/json"].schema.properties.readings.items).toMatchObject(
    {
      properties: { time: { format: "date-time" } },
      required: expect.arrayContaining(["time", "value", "unit", "head"]),
    },
  );
});

describe("a list", () => {
  async function follow(address: string, name: string) {
    const items = [];
    for (let next = address; next;) {
      const { body } = await call("GET", next);
      items.push(...body[name]);
      next = body.next;
    }
    return items;
  }

  test.each([
    ["readings", "", 12],
    ["assessments", "", 4],
    ["readings", `from=${hoursAgo(3)}&to=${hoursAgo(2)}`, 6],
  ])("of %s ?%s is the same in pages of any size, either way", async (name, query, count) => {
    const address = `/sites/${site}/${name}?${query}`;
    const whole = await follow(address, name);
    expect(whole).toHaveLength(count);
    for (const limit of [1, 2, 4]) {
      expect(await follow(`${address}&limit=${limit}`, name)).toEqual(whole);
      expect(await follow(`${address}&limit=${limit}&order=newest`, name)).toEqual(
        whole.toReversed(),
      );
    }
  });
});

describe("a refusal", () => {
  const [reading] = round(hoursAgo(9), WINTER);

  test.each([
    [{ readings: [{ ...reading, unit: undefined }] }, "readings[0].unit"],
    [{ readings: [{ ...reading, units: "psi" }] }, "readings[0].units"],
    [undefined, "readings"],
  ])("of %j names %s", async (body, field) => {
    const answer = await call("POST", `/sites/${site}/readings`, body);
    expect(answer).toMatchObject({ status: 400, body: { fields: [{ field }] } });
  });

  test("is what every route gives for a name that nothing can have", async () => {
    // Imports run in a thread, which would take seconds to start.
    const routes = ROUTES.filter(
      ({ path }) => path.includes("{") && !/\}\/(undo|import|preview)$/.test(path),
    );
    for (const { method, path } of routes) {
      const last = path.lastIndexOf("{");
      for (const name of ["%00", "-99999999999"]) {
        const address = path.replace(/\{(\w+)\}/g, (_, key, at) =>
          at === last ? name : key === "site" ? site : "A",
        );
        const { status } = await call(method, address, method === "GET" ? undefined : BANK);

        expect([400, 404], `${method} ${address}`).toContain(status);
      }
    }
  });
});
