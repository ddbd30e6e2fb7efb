import { afterAll, beforeEach, expect, test, vi } from "vitest";

const fetched = vi.fn<(request: Request) => Promise<Response>>();
vi.stubGlobal("fetch", fetched);
// Only a page can make a request to an address with no host.
vi.stubGlobal(
  "Request",
  class extends Request {
    constructor(address: string, init: RequestInit) {
      super(new URL(address, "http://slipwatch.test"), init);
    }
  },
);
vi.resetModules();
const { api } = await import("@/components/shared/api/client");

beforeEach(() => void fetched.mockReset());
afterAll(() => void vi.unstubAllGlobals());

test("a value in the path is escaped, and 204 is an answer", async () => {
  fetched.mockResolvedValue(new Response(null, { status: 204 }));
  await api.delete("/sites/{site}/mappings/{mapping}", { site: "north", mapping: "a/b c" });
  const [[{ method, url }]] = fetched.mock.calls;
  expect(`${method} ${url}`).toBe(
    "DELETE http://slipwatch.test/api/v1/sites/north/mappings/a%2Fb%20c",
  );
});

test("a file is sent byte for byte", async () => {
  fetched.mockResolvedValue(Response.json({ id: "7" }));
  const body = new Blob(["P1,38.5"]);
  expect(await api.post("/sites/{site}/uploads", { site: "north", body })).toEqual({ id: "7" });
  const [[request]] = fetched.mock.calls;
  expect(request.headers.get("Content-Type")).toBe("application/octet-stream");
  expect(await request.text()).toBe("P1,38.5");
});

const fields = [{ field: "time", message: "is in the future" }];
const IMPROPER = "The server gave no proper answer. Check the connection, and try again.";

test.each([
  [
    "no server",
    null,
    { status: 0, message: expect.stringMatching(/^The server cannot be reached/) },
  ],
  ["another's page", new Response("<html>"), { status: 0, message: IMPROPER }],
  ["an empty page", new Response(""), { status: 0, message: IMPROPER }],
  [
    "a proxy's error",
    new Response("<html>", { status: 502 }),
    { status: 502, message: "The server gave no proper answer (502)." },
  ],
  [
    "a refusal",
    Response.json({ error: "No.", fields }, { status: 400 }),
    { status: 400, message: "No.", fields },
  ],
])("a change that meets %s fails, and is not sent again", async (_, response, error) => {
  fetched.mockImplementation(
    async () => response ?? Promise.reject(new TypeError("Failed to fetch")),
  );
  await expect(api.post("/sites/{site}/rebuild", { site: "north" })).rejects.toMatchObject(error);
  expect(fetched).toHaveBeenCalledOnce();
});
