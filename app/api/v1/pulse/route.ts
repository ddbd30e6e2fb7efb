import { endpoint } from "@/lib/entry/http/endpoint";
import { getPulse, pulseSchema } from "@/lib/services/reports/pulse";

export const GET = endpoint({
  summary: "When each site last changed, and whether a worker is running",
  answer: pulseSchema,
  handle: ({ actor }) => getPulse(actor),
});
