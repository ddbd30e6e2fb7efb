import { endpoint } from "@/lib/http/endpoint";
import { getPulse, pulseSchema } from "@/lib/sites/pulse";

export const GET = endpoint({
  summary: "When each site last changed, and whether a worker is running",
  answer: pulseSchema,
  handle: ({ actor }) => getPulse(actor),
});
