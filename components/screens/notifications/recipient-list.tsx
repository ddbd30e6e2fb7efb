import type { ReactElement } from "react";
import { describeSites, type SiteName } from "@/components/shared/access/access-words";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { StatusBadge } from "@/components/shared/ui/badge";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { WEBHOOK_FORMATS } from "@/lib/monitoring/messages/formats";
import { LOWEST_LEVELS } from "@/lib/monitoring/rules/subscription";
import type { ListedRecipient } from "@/lib/services/notifications/list-recipients";
import { TestButton } from "./test-button";
import { WebhookButton } from "./webhook-button";

interface RecipientListProps {
  recipients: ListedRecipient[];
  sites: SiteName[];
}

export function RecipientList({ recipients, sites }: RecipientListProps): ReactElement {
  return (
    <ItemList>
      {recipients.map((recipient) => {
        const { id, name, format, address, fault } = recipient;
        const title = (
          <>
            {name} {fault && <StatusBadge status="alarm">Failing</StatusBadge>}
          </>
        );
        const facts = [
          format ? `${WEBHOOK_FORMATS[format].name} at ${address}` : address,
          LOWEST_LEVELS[recipient.lowestLevel],
          !format && !recipient.sites ? "All their sites" : describeSites(recipient, sites),
        ];
        return (
          <Item key={id} title={title} facts={facts}>
            <TestButton recipient={id} name={name} />
            {format && <WebhookButton webhook={recipient} sites={sites} />}
            {format && (
              <ConfirmDelete
                route="/webhooks/{webhook}"
                path={{ webhook: id }}
                verb="Remove"
                subject={name}
              >
                Its waiting messages are dropped. The delivery log keeps what was sent.
              </ConfirmDelete>
            )}
          </Item>
        );
      })}
    </ItemList>
  );
}
