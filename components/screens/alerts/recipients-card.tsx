import type { ReactElement } from "react";
import { Card } from "@/components/shared/ui/card";
import { DescriptionList } from "@/components/shared/ui/description-list";
import { Link } from "@/components/shared/ui/link";
import { Notice } from "@/components/shared/ui/notice";
import { hasRole } from "@/lib/common/roles";
import type { Escalation } from "@/lib/services/notifications/escalation";
import type { SiteView } from "@/lib/services/sites/document";
import { EscalationButton } from "./escalation-button";

const TIERS = {
  advisory: "From advisory",
  warning: "From warning",
  alarm: "At alarm",
  escalation: "On escalation",
};

function nameOf({ name, channel, failing }: Escalation["told"][number]): string {
  const marks = [channel === "webhook" && "webhook", failing && "cannot be reached"].filter(
    Boolean,
  );
  return marks.length > 0 ? `${name} (${marks.join(", ")})` : name;
}

/** Who would hear of an alert now, so that a gap shows before it matters. */
export function RecipientsCard(props: { site: SiteView; escalation: Escalation }): ReactElement {
  const { site, escalation } = props;
  const { told, repeatMinutes, escalateAfterMinutes } = escalation;
  const tiers = Object.entries(TIERS).flatMap(([tier, term]) => {
    const names = told.filter(({ from }) => from === tier).map(nameOf);
    return names.length > 0 ? { term, value: names.join(", ") } : [];
  });
  const mayChange = hasRole(site.role, "engineer");
  return (
    <Card
      title="Recipients"
      actions={mayChange && <EscalationButton site={site.id} escalation={escalation} />}
    >
      <div className="space-y-3 wrap-anywhere">
        {!told.some(({ from, failing }) => from !== "escalation" && !failing) && (
          <Notice tone="warning" title="A new alarm would reach nobody">
            {hasRole(site.role, "admin") ? (
              <Link href="/admin/delivery">Check email and webhooks.</Link>
            ) : (
              "Ask an admin to check email and webhooks."
            )}
          </Notice>
        )}
        {tiers.length > 0 && <DescriptionList items={tiers} />}
        <p className="text-[0.8125rem] text-muted">
          An alarm that nobody acknowledges repeats every {repeatMinutes} min, and escalates after{" "}
          {escalateAfterMinutes} min. <Link href="/account/notifications">Your notifications</Link>
        </p>
      </div>
    </Card>
  );
}
