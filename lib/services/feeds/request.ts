import { messageOf } from "@/lib/common/errors";
import { SECOND } from "@/lib/common/time";
import { MEGABYTE, readJson } from "@/lib/platform/runtime/body";
import { errorCode } from "@/lib/platform/runtime/system";

const PAGE_LIMIT = 32 * MEGABYTE;

/** Its message is for the feed's owner. */
export class FeedError extends Error {
  constructor(
    message: string,
    /** How long the service asked to be left alone, in milliseconds. */
    readonly retryAfter = 0,
  ) {
    super(message);
  }
}

export interface RequestLimits {
  /** For each page, from asking to its last byte, in milliseconds. */
  timeLimit: number;
  signal?: AbortSignal;
}

export async function getJson(
  url: URL,
  apiKey: string | undefined,
  { timeLimit, signal }: RequestLimits,
): Promise<unknown> {
  const timeout = AbortSignal.timeout(timeLimit);
  try {
    const response = await fetch(url, {
      headers: {
        "User-Agent": "Slipwatch",
        Accept: "application/json",
        ...(apiKey && { "X-Api-Key": apiKey }),
      },
      // A redirect would carry the key to another host.
      redirect: apiKey ? "error" : "follow",
      signal: AbortSignal.any(signal ? [signal, timeout] : [timeout]),
    });
    if (response.ok) return await readJson(response, PAGE_LIMIT);
    await response.body?.cancel();
    throw refusalOf(response);
  } catch (error) {
    if (error instanceof FeedError) throw error;
    if (timeout.aborted) throw new FeedError(`No answer came within ${timeLimit / SECOND} s.`);
    const cause = error instanceof Error && error.cause;
    if (cause)
      throw new FeedError(
        `The service cannot be reached (${errorCode(cause) ?? messageOf(cause)}).`,
      );
    throw new FeedError(`The service's answer cannot be read. ${messageOf(error)}`);
  }
}

function refusalOf({ status, headers }: Response): FeedError {
  const advice = headers.get("retry-after") ?? "";
  const wait = /^\d+$/.test(advice) ? Number(advice) * SECOND : Date.parse(advice) - Date.now();
  const meaning =
    status === 429 ? "too many requests" : status >= 500 ? "it has a fault" : "check the station";
  return new FeedError(`The service answered ${status}: ${meaning}.`, wait > 0 ? wait : 0);
}
