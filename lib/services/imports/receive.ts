import { isRefusal, Refusal } from "@/lib/common/errors";
import { LIMITS } from "@/lib/monitoring/formats/result/limits";
import { readBody } from "@/lib/platform/runtime/body";
import type { Actor } from "@/lib/services/accounts/actor";
import { openSite } from "@/lib/services/sites/open";
import { tooLarge } from "./uploads";

/** The file that is a request's body. Someone who may not import is refused before it is read. */
export async function receiveFile(
  actor: Actor,
  siteId: string,
  request: Request,
): Promise<Uint8Array> {
  await openSite(actor, siteId, "technician");
  const bytes = await readBody(request, LIMITS.fileBytes).catch((error: unknown) => {
    throw isRefusal(error) ? tooLarge() : error;
  });
  const type = request.headers.get("content-type") ?? "";
  if (!type.startsWith("multipart/form-data")) return bytes;
  const form = await new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: { "Content-Type": type },
  })
    .formData()
    .catch(() => []);
  const files = [...form].map(([, part]) => part);
  if (files.length === 1 && files[0] instanceof Blob)
    return new Uint8Array(await files[0].arrayBuffer());
  throw new Refusal(
    "invalid",
    "Send the file as the body, or as the only part of a form. Settings go in the address.",
  );
}
