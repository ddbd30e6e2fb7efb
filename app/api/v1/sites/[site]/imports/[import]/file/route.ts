import { fileAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import { getOriginal } from "@/lib/services/imports/list";

export const GET = endpoint({
  summary: "An import's file, byte for byte as it arrived",
  files: ["application/octet-stream"],
  async handle({ actor, params }) {
    const { name, stream } = await getOriginal(actor, params.site, params.import);
    return fileAnswer(stream, name, "application/octet-stream");
  },
});
