import { fileAnswer } from "@/lib/entry/http/answers";
import { endpoint } from "@/lib/entry/http/endpoint";
import { getModel, traceQuerySchema } from "@/lib/services/assessments/trace";

export const GET = endpoint({
  summary: "An assessment's model, which `slipwatch analyze` turns into the same number",
  query: traceQuerySchema,
  files: ["application/json"],
  async handle({ actor, params, query }) {
    const model = await getModel(actor, params.site, params.section, query);
    const name = query.estimate === "lowest-credible" ? "lowest-credible-model" : "model";
    return fileAnswer(
      JSON.stringify(model),
      `${params.site}-${params.section}-${name}.json`,
      "application/json",
    );
  },
});
