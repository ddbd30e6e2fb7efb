import { messageOf, Refusal } from "@/lib/common/errors";

export const MEGABYTE = 1024 * 1024;

/** A request's body, refused as soon as it is known to be over the limit. */
export async function readBody(request: Request | Response, limit: number): Promise<Uint8Array> {
  const tooLarge = (): Refusal =>
    new Refusal(
      "too-large",
      `The body is over the limit of ${Number((limit / MEGABYTE).toFixed(2))} MB.`,
    );
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

/** An empty body is an object with no fields. */
export async function readJson(request: Request | Response, limit: number): Promise<unknown> {
  const text = new TextDecoder().decode(await readBody(request, limit));
  try {
    return text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    throw new Refusal("invalid", `The body is not JSON: ${messageOf(error)}`);
  }
}
