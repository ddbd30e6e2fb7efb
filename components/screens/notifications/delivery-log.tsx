import type { ReactElement, ReactNode } from "react";
import { Badge, StatusBadge } from "@/components/shared/ui/badge";
import { Card } from "@/components/shared/ui/card";
import { Details } from "@/components/shared/ui/details";
import { ItemList } from "@/components/shared/ui/item-list";
import { formatAge, formatCount, formatDateTime, formatInZone } from "@/lib/common/format";
import type { ListedDelivery } from "@/lib/services/notifications/deliveries";

interface DeliveryLogProps {
  deliveries: ListedDelivery[];
  zone: string;
  now: number;
  /** For the foot of the list. */
  children: ReactNode;
}

export function DeliveryLog({ deliveries, children, ...clock }: DeliveryLogProps): ReactElement {
  const description =
    deliveries.length > 0
      ? `The newest first. Times are in ${clock.zone}.`
      : "Nothing has been sent yet. Each message will be listed here, with every attempt.";
  return (
    <Card flush title="Delivery log" description={description}>
      <ItemList>
        {deliveries.map((delivery) => (
          <Entry key={delivery.id} delivery={delivery} {...clock} />
        ))}
      </ItemList>
      {children}
    </Card>
  );
}

function State({ state, attemptCount }: ListedDelivery): ReactElement {
  if (state === "delivered") return <StatusBadge status="normal">Delivered</StatusBadge>;
  if (state === "failed") return <StatusBadge status="alarm">Failed</StatusBadge>;
  if (state === "dropped") return <Badge>Dropped</Badge>;
  return attemptCount > 1 ? (
    <StatusBadge status="warning">Retrying</StatusBadge>
  ) : (
    <Badge>Waiting</Badge>
  );
}

function Entry(props: { delivery: ListedDelivery; zone: string; now: number }): ReactElement {
  const { delivery, zone, now } = props;
  const { attempts, attemptCount, nextAttemptAt } = delivery;
  const facts = [
    `To ${delivery.recipient} by ${delivery.channel}`,
    formatDateTime(delivery.time, zone),
    delivery.remark,
    nextAttemptAt && `Next attempt ${formatAge(nextAttemptAt, now).replace("just now", "shortly")}`,
  ];
  return (
    <li className="px-4 py-2.5 wrap-anywhere sm:px-5">
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0 font-medium">{delivery.subject}</div>
        <div className="shrink-0">
          <State {...delivery} />
        </div>
      </div>
      <div className="text-[0.8125rem] text-muted">{facts.filter(Boolean).join(" · ")}</div>
      {attemptCount > 0 && (
        <Details summary={formatCount(attemptCount, "attempt")}>
          <ol className="space-y-1">
            {attempts.map(({ time, succeeded, answer }, index) => (
              <li key={index}>
                <span className="text-muted tabular-nums">
                  {formatInZone(time, zone, "d MMM, HH:mm:ss")}
                </span>{" "}
                {succeeded ? "Accepted" : answer === null ? "Under way" : "Not delivered"}
                {answer && `: ${answer}`}
              </li>
            ))}
          </ol>
        </Details>
      )}
    </li>
  );
}
