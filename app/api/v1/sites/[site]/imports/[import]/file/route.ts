import { fileAnswer } from "@/lib/http/answers";
import { endpoint } from "@/lib/http/endpoint";
import { getOriginal } from "@/lib/imports/list";

export const GET = endpoint({
  summary: "An import's file, byte for byte as it arrived",
  files: ["application/octet-stream"],
  async handle({ actor, params }) {
    const { name, stream } = await getOriginal(actor, params.site, params.import);
    return fileAnswer(stream, name, "application/octet-stream");
  },
});
