import { z } from "zod";
import { endpoint } from "@/lib/entry/http/endpoint";
import { listedAlertSchema, listOpenAlerts } from "@/lib/services/alerts/list";

export const GET = endpoint({
  summary: "The alerts that need attention on every site, the worst first",
  answer: z.object({ alerts: z.array(listedAlertSchema) }),
  handle: async ({ actor }) => ({ alerts: await listOpenAlerts(actor) }),
});
