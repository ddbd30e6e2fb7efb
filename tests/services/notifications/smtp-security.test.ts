import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";
import { expect, onTestFinished, test, vi } from "vitest";
import { email } from "@/lib/services/notifications/channels/email";
import { composeTest } from "@/lib/services/notifications/compose";

const LOGIN = { username: "alerts@example.org", password: "p@ss:w/rd#1" };
const IN_URL = [LOGIN.username, LOGIN.password].map(encodeURIComponent).join(":");
/** It reaches this machine, but is not taken for loopback. */
const ELSEWHERE = "0.0.0.0";

/** Sends a test through a server that wants a password, and has a certificate of its own making. */
async function sendThrough(url: string, options: SMTPServerOptions = {}) {
  const logins: object[] = [];
  const server = new SMTPServer({
    ...options,
    logger: false,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ username, password }, { secure }, done) {
      logins.push({ username, password, secure });
      done(password === LOGIN.password ? null : new Error("Wrong password"), { user: username });
    },
  }).on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise<void>((done) => server.close(done)));
  vi.stubEnv("SLIPWATCH_SMTP_URL", `${url}:${(server.server.address() as AddressInfo).port}`);
  vi.stubEnv("SLIPWATCH_MAIL_FROM", "slipwatch@example.org");
  const answer = await email
    .send(
      { name: "Duty engineer", person: { email: "duty@example.org" } },
      composeTest("Admin"),
      "1",
      AbortSignal.timeout(20_000),
    )
    .catch(String);
  return { answer, logins };
}

test.each([
  ["smtp", { secure: false }],
  ["smtps", { secure: true }],
])("%s:// signs in over TLS", async (scheme, options) => {
  expect(await sendThrough(`${scheme}://${IN_URL}@127.0.0.1`, options)).toEqual({
    answer: expect.stringMatching(/^250/),
    logins: [{ ...LOGIN, secure: true }],
  });
});

test("a wrong password is reported in the server's words", async () => {
  const { answer } = await sendThrough("smtp://alerts:wrong@127.0.0.1");
  expect(answer).toContain("535 Wrong password");
});

test.each([
  [
    "offers no TLS",
    "smtp",
    { disabledCommands: ["STARTTLS"], allowInsecureAuth: true },
    /STARTTLS/,
  ],
  ["is not trusted", "smtp", {}, /certificate/],
  ["is not trusted", "smtps", { secure: true }, /certificate/],
])("no password goes to another machine that %s, by %s://", async (_, scheme, options, cause) => {
  expect(await sendThrough(`${scheme}://${IN_URL}@${ELSEWHERE}`, options)).toEqual({
    answer: expect.stringMatching(cause),
    logins: [],
  });
});
