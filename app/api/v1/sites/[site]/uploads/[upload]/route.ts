import { endpoint } from "@/lib/http/endpoint";
import { getUpload } from "@/lib/imports/uploads";

export const GET = endpoint({
  summary: "How far the import of an uploaded file has come",
  handle: ({ actor, params }) => getUpload(actor, params.site, params.upload),
});
