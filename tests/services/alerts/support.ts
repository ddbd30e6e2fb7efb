import { MINUTE } from "@/lib/common/time";
import { listAlerts } from "@/lib/services/alerts/list";
import { listAssessments } from "@/lib/services/assessments/list";
import { getStatus } from "@/lib/services/status/status";
import { hoursAgo, round } from "../../support/bank";
import { actor, ADMIN, log, newSite } from "../../support/services";

export const ENGINEER = actor("engineer");
export const SAFE = { P1: 730, P2: 729, river: 730 };
export const DANGER = { ...SAFE, P2: 743 };
export const alertsOf = async (site: string) => (await listAlerts(ADMIN, site, {})).items;
export const statusOf = (site: string) => getStatus(ADMIN, site);
export const historyOf = async (site: string) => (await listAssessments(ADMIN, site, {})).items;
export const minutesAhead = (minutes: number) =>
  new Date(Date.now() + minutes * MINUTE).toISOString();

export async function inAlarm(changes = {}) {
  const site = await newSite(changes);
  await log(site, round(hoursAgo(170), { ...DANGER, P2: 742.8 }), round(hoursAgo(5), DANGER));
  return site;
}
