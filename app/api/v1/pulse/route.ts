import { endpoint } from "@/lib/http/endpoint";
import { getPulse } from "@/lib/sites/pulse";

export const GET = endpoint({
  summary: "When each site last changed, and whether a worker is running",
  handle: ({ actor }) => getPulse(actor),
});
