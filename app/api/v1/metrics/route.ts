import { endpoint } from "@/lib/entry/http/endpoint";
import { getMetrics } from "@/lib/services/reports/metrics";

export const GET = endpoint({
  summary: "Metrics, in the text format of Prometheus",
  files: ["text/plain"],
  async handle({ actor }) {
    const { type, text } = await getMetrics(actor);
    return new Response(text, { headers: { "Content-Type": type } });
  },
});
