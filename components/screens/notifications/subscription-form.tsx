"use client";

import { type ReactElement, useState } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { api } from "@/components/shared/api/client";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Notice } from "@/components/shared/ui/notice";
import type { Subscription } from "@/lib/monitoring/rules/subscription";
import { choiceOf, SubscriptionFields } from "./subscription-fields";

export function SubscriptionForm(props: {
  initial: Subscription;
  sites: SiteName[];
}): ReactElement {
  const [value, setValue] = useState(choiceOf(props.initial, props.sites));
  const [saved, setSaved] = useState<Subscription>();
  const save = (): Promise<void> =>
    api.put("/account/notifications", { body: value }).then(() => setSaved(value));
  return (
    <RequestForm submit="Save" onSubmit={save}>
      <SubscriptionFields value={value} onChange={setValue} sites={props.sites} />
      <p className="text-[0.8125rem] text-muted">
        Whatever you choose, a site can escalate an unacknowledged alarm to you.
      </p>
      {saved === value && <Notice tone="success">Your choice is saved.</Notice>}
    </RequestForm>
  );
}
