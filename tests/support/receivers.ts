/** A mail server and a webhook on this machine, which can be made to fail. */
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export interface Mail {
  to: string;
  headers: string;
  subject: string;
  /** Both parts, decoded. */
  text: string;
  html: string;
}

/** Quoted-printable, or base64 where `encoding` starts with a B. */
function decoded(encoding: string, encoded: string) {
  if (/^b/i.test(encoding)) return Buffer.from(encoded, "base64").toString();
  const bytes = encoded
    .replaceAll("=\r\n", "")
    .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(bytes, "latin1").toString();
}

function parseMail(to: string, raw: string): Mail {
  const headers = raw.slice(0, raw.indexOf("\r\n\r\n")).replaceAll("\r\n ", " ");
  const subject = /^Subject: (.*)/m
    .exec(headers)![1]
    .replace(/=\?UTF-8\?(.)\?(.*?)\?= ?/g, (_, how, word) =>
      decoded(how, word.replaceAll("_", " ")),
    );
  const part = (type: string) => {
    const pattern = `text/${type};.*?Encoding: (\\S+)\r\n\r\n(.*?)\r\n--`;
    const [, encoding, body] = new RegExp(pattern, "s").exec(raw)!;
    return encoding === "7bit" ? body : decoded(encoding, body);
  };
  return { to, headers, subject, text: part("plain"), html: part("html") };
}

/** It offers STARTTLS with a certificate of its own making, as a local relay does. */
export async function startMailServer() {
  const state = { mode: "up" as "up" | "down" | "silent", received: [] as Mail[], connections: 0 };
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    logger: false,
    onConnect(_session, done) {
      state.connections++;
      if (state.mode === "up") done();
      if (state.mode === "down") done(Object.assign(new Error("Down"), { responseCode: 421 }));
    },
    async onData(stream, { envelope }, done) {
      state.received.push(parseMail(envelope.rcptTo[0].address, await text(stream)));
      done();
    },
  });
  server.on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  const env = {
    SLIPWATCH_SMTP_URL: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    SLIPWATCH_MAIL_FROM: "slipwatch@example.org",
  };
  return Object.assign(state, { env, stop: () => new Promise<void>((done) => server.close(done)) });
}

interface Call {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** `answer` is a status, or "silent" to leave calls hanging. `received` are those it accepted. */
export async function startWebhook() {
  const state = { answer: 200 as number | "silent", calls: [] as Call[], received: [] as Call[] };
  const server = createServer(async (request, response) => {
    const call = { path: request.url!, headers: request.headers, body: await text(request) };
    state.calls.push(call);
    if (state.answer === 200) state.received.push(call);
    if (state.answer === "silent") return;
    response.writeHead(state.answer, { Location: "/moved" }).end("An answer\0");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(state, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook/s3cret`,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  });
}
