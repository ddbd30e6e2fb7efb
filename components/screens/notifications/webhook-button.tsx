"use client";

import { Plus } from "lucide-react";
import { type ReactElement, use, useState } from "react";
import type { SiteName } from "@/components/shared/access/access-words";
import { ShownOnce } from "@/components/shared/access/shown-once";
import { api } from "@/components/shared/api/client";
import { CloseDialog, DialogButton } from "@/components/shared/forms/dialog-button";
import { Options } from "@/components/shared/forms/options";
import { RequestForm } from "@/components/shared/forms/request-form";
import { Input, Select } from "@/components/shared/ui/field";
import { WEBHOOK_FORMATS } from "@/lib/monitoring/messages/formats";
import type { Subscription } from "@/lib/monitoring/rules/subscription";
import type { ListedRecipient } from "@/lib/services/notifications/list-recipients";
import { choiceOf, SubscriptionFields } from "./subscription-fields";

interface WebhookProps {
  /** Without one, it adds a new webhook. */
  webhook?: ListedRecipient;
  sites: readonly SiteName[];
}

const NEW = (
  <>
    <Plus aria-hidden /> New webhook
  </>
);

export function WebhookButton(props: WebhookProps): ReactElement {
  const name = props.webhook?.name;
  const button = name
    ? ({ size: "sm", variant: "ghost", label: "Edit", "aria-label": `Edit ${name}` } as const)
    : ({ variant: "primary", label: NEW } as const);
  return (
    <DialogButton {...button} title={name ?? "New webhook"}>
      <WebhookForm {...props} />
    </DialogButton>
  );
}

function WebhookForm({ webhook, sites }: WebhookProps): ReactElement {
  const close = use(CloseDialog);
  const [choice, setChoice] = useState<Subscription>(
    webhook ? choiceOf(webhook, sites) : { lowestLevel: "warning", sites: null },
  );
  const [secret, setSecret] = useState<string>();

  async function save({ name, format, url }: Record<string, string>): Promise<void> {
    const body = { name, format: format as keyof typeof WEBHOOK_FORMATS, url, ...choice };
    if (!webhook) return setSecret((await api.post("/webhooks", { body })).secret);
    await api.put("/webhooks/{webhook}", {
      webhook: webhook.id,
      body: { ...body, url: url || undefined },
    });
    close();
  }

  if (secret) {
    const hint =
      "The webhook is added. A program of your own can check each call with this; Slack and Teams do not need it.";
    return <ShownOnce label="Signing secret" secret={secret} hint={hint} />;
  }
  return (
    <RequestForm submit={webhook ? "Save" : "Add the webhook"} onSubmit={save}>
      <div className="grid gap-3 sm:grid-cols-2">
        <Input label="Name" name="name" defaultValue={webhook?.name} autoComplete="off" required />
        <Select label="Format" name="format" defaultValue={webhook?.format}>
          <Options of={WEBHOOK_FORMATS} />
        </Select>
      </div>
      <Input
        label="Address"
        name="url"
        type="url"
        autoComplete="off"
        required={!webhook}
        hint={
          webhook
            ? `Leave it empty to keep the address at ${webhook.address}.`
            : "From a Slack incoming webhook, a Teams workflow, or a program of your own."
        }
      />
      <SubscriptionFields value={choice} onChange={setChoice} sites={sites} />
    </RequestForm>
  );
}
