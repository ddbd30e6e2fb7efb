import { request as http, type IncomingMessage } from "node:http";
import { request as https } from "node:https";
import { addressFault, guardedLookup } from "./link-local";

interface Call {
  method?: "GET" | "POST";
  headers?: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

/** Enough of an answer to show why a call was refused. */
const LONGEST_TEXT = 200;

/** Calls an address that a user gave. It reaches nothing link-local, and follows no redirect. */
export async function callOut(
  url: string,
  { method, headers, body, signal }: Call,
): Promise<{ status: number; text: string }> {
  const fault = addressFault(url);
  if (fault) throw new Error(`The address ${fault}.`);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const request = new URL(url).protocol === "https:" ? https : http;
    const options = { method, signal, agent: false, lookup: guardedLookup() };
    request(url, { ...options, headers: { "User-Agent": "Slipwatch", ...headers } }, resolve)
      .on("error", reject)
      .end(body);
  });
  return { status: response.statusCode ?? 0, text: await startOfBody(response) };
}

/** The status has already said what matters, so a body that is slow or breaks off is no failure. */
function startOfBody(response: IncomingMessage): Promise<string> {
  return new Promise((resolve) => {
    let text = "";
    const timer = setTimeout(() => response.destroy(), 1000);
    response.setEncoding("utf8").on("error", () => {});
    response.on("data", (chunk: string) => {
      text += chunk;
      if (text.length >= LONGEST_TEXT) response.destroy();
    });
    response.on("close", () => {
      clearTimeout(timer);
      resolve([...text].slice(0, LONGEST_TEXT).join(""));
    });
  });
}
