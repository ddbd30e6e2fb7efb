import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "@/lib/platform/runtime/http";
import { settings } from "@/lib/platform/runtime/settings";

async function startListening(environment = {}) {
  const listener = await listen(settings({ PORT: "0", ...environment }));
  onTestFinished(listener.close);
  return { ...listener, url: `http://127.0.0.1:${listener.port}` };
}

const BEHIND_PROXY = { SLIPWATCH_PUBLIC_URL: "https://banks.example.org" };

test.each([
  ["the socket's, with no proxy", {}, "192.0.2.1", "127.0.0.1"],
  ["the last hop, behind a proxy", BEHIND_PROXY, "192.0.2.1, 192.0.2.2", "192.0.2.2"],
  ["the socket's, when the proxy names none", BEHIND_PROXY, "unknown", "127.0.0.1"],
])("the client's address is %s", async (_, environment, forwardedFor, expected) => {
  const { url, answerWith } = await startListening(environment);
  answerWith((request, response) => response.end(request.headers["x-slipwatch-client"]));
  const headers = { "x-forwarded-for": forwardedFor, "x-slipwatch-client": "192.0.2.9" };
  expect(await (await fetch(url, { headers })).text()).toBe(expected);
});

test("a request that comes during the start waits for it", async () => {
  const { url, server, answerWith } = await startListening();
  const early = fetch(url);
  await once(server, "request");
  answerWith((_, response) => response.end("ready"));
  expect(await (await early).text()).toBe("ready");
});

test("a request in progress is answered before the server stops", async () => {
  const { url, server, close } = await startListening();
  const pending = fetch(url);
  const [, response] = await once(server, "request");
  const closed = close();
  response.end("done");
  expect(await (await pending).text()).toBe("done");
  await closed;
});
