import type { ReactElement } from "react";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { ruleTitle, SILENCED_LEVELS } from "@/components/shared/site/alert-wording";
import { Card } from "@/components/shared/ui/card";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { formatDateTime } from "@/lib/common/format";
import { hasRole } from "@/lib/common/roles";
import type { ListedSilence } from "@/lib/services/notifications/silences";
import type { SiteView } from "@/lib/services/sites/document";
import { SilenceButton } from "./silence-button";

export function SilencesCard(props: { site: SiteView; silences: ListedSilence[] }): ReactElement {
  const { site, silences } = props;
  const mayChange = hasRole(site.role, "engineer");
  const isLive = ({ until }: ListedSilence): boolean => until.getTime() > site.now;
  const covered = ({ rule: id }: ListedSilence): string => {
    const rule = site.rules.find((one) => one.id === id);
    return rule ? ruleTitle(rule) : (id ?? "Every rule");
  };
  return (
    <Card
      flush
      title="Silences"
      description={silences.some(isLive) ? undefined : "No message is being held back."}
      actions={mayChange && <SilenceButton site={site.id} rules={site.rules} />}
    >
      <ItemList>
        {silences.map((silence) => (
          <Item
            key={silence.id}
            title={<span className={isLive(silence) ? "" : "text-muted"}>{silence.reason}</span>}
            facts={[
              `${isLive(silence) ? "Until" : "Ended"} ${formatDateTime(silence.until, site.timeZone)}`,
              covered(silence),
              SILENCED_LEVELS[silence.upTo],
              `Set by ${silence.createdBy}`,
            ]}
          >
            {mayChange && isLive(silence) && (
              <ConfirmDelete
                route="/sites/{site}/silences/{silence}"
                path={{ site: site.id, silence: silence.id }}
                verb="End"
                subject="this silence"
              >
                People are told at once of any alert that it covers and that is still active, and of
                endings that it held back.
              </ConfirmDelete>
            )}
          </Item>
        ))}
      </ItemList>
    </Card>
  );
}
