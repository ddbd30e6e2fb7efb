import { expect, test } from "vitest";
import { type Actor, STRANGER } from "@/lib/services/accounts/actor";
import { saveSubscription } from "@/lib/services/notifications/subscription";
import { lacksRecipients } from "@/lib/services/notifications/unheard";
import { addWebhook } from "@/lib/services/notifications/webhooks";
import { getMetrics } from "@/lib/services/reports/metrics";
import { getPulse } from "@/lib/services/reports/pulse";
import { actor, ADMIN } from "../../support/services";
import { gaugedSite, head, person, useReceivers } from "./support";

const receivers = useReceivers();

const unheard = async (who: Actor = ADMIN) =>
  (await getPulse(who)).unheardAlerts.map(({ site }) => site);

test("with no mail server and no webhook, a warning is a fault to the site's own people", async () => {
  delete process.env.SLIPWATCH_SMTP_URL;
  const [site, demo] = [await gaugedSite({ public: true }), await gaugedSite({ simulated: true })];
  await person("duty", "technician");
  await head(demo, 9, 738);
  await head(site, 9, 734);
  expect(await unheard()).toEqual([]);
  expect([await lacksRecipients(ADMIN, site), await lacksRecipients(ADMIN, demo)]).toEqual([
    true,
    false,
  ]);

  await head(site, 8, 736);
  expect(await unheard(actor("viewer", [site]))).toEqual([site]);
  expect(await unheard(actor("admin", [demo]))).toEqual([]);
  expect(await unheard(STRANGER)).toEqual([]);
  const { text } = await getMetrics(ADMIN);
  expect(text).toContain("slipwatch_sites_with_unheard_alerts 1");
  expect(text).toContain("slipwatch_sites_without_recipients 1");

  await addWebhook(ADMIN, { name: "Hook", url: receivers.hook.url });
  expect(await unheard()).toEqual([]);
  expect(await lacksRecipients(ADMIN, site)).toBe(false);
});

test("with a mail server, an alarm is a fault until someone subscribes to its site", async () => {
  const [site, other] = [await gaugedSite(), await gaugedSite()];
  const chief = await person("chief", "engineer");
  await saveSubscription(chief, { lowestLevel: "alarm", sites: [other] });
  await person("outsider", "technician", [other]);
  await head(site, 9, 738);
  await head(other, 9, 738);
  expect(await unheard()).toEqual([site]);
  await saveSubscription(chief, { lowestLevel: "alarm" });
  expect(await unheard()).toEqual([]);
});
