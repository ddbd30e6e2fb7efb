"use client";

import type { ReactElement } from "react";
import { SignInLink } from "@/components/shared/access/sign-in-link";
import { countOf, isSent, outbox, type OutboxItem } from "@/components/shared/device/outbox";
import type { SendFailure } from "@/components/shared/device/send";
import { useSendFailure } from "@/components/shared/device/sender";
import { Details } from "@/components/shared/ui/details";
import { Notice } from "@/components/shared/ui/notice";
import type { Person } from "@/lib/services/accounts/session";
import { UnsentList } from "./unsent-list";

interface UnsentProps {
  items: OutboxItem[];
  person: Person;
  fixer: (item: OutboxItem) => (() => void) | undefined;
}

function explain(failure: SendFailure | null, author: Person): string | undefined {
  if (failure === "unreachable") {
    return "The server cannot be reached. Sending goes on by itself while Slipwatch is open.";
  }
  if (failure === "signed-out") {
    return "Your sign-in has lapsed. Sign in again, and sending goes on by itself.";
  }
  if (!failure || failure.id === author.id) return undefined;
  return `${failure.name} is now signed in on this device. Sending waits for you.`;
}

/** All of a site's entries that are still on this device, and why. */
export function Unsent({ items, person, fixer }: UnsentProps): ReactElement {
  const failure = useSendFailure();
  const cause = explain(failure, person);
  const unsent = items.filter((item) => !isSent(item));
  const others = unsent.filter((item) => item.person.id !== person.id);
  const own = unsent.filter((item) => item.person.id === person.id);
  const refused = own.filter(({ refusal }) => refusal);
  const waiting = own.filter(({ refusal }) => !refusal);
  const list = (some: OutboxItem[]): ReactElement => (
    <UnsentList items={some} {...{ person, fixer }} />
  );

  return (
    <>
      {unsent.length > 0 && outbox.isVolatile() && (
        <Notice tone="error" title="Keep this page open">
          The browser's storage is full or turned off, so closing the page loses what is not sent.
        </Notice>
      )}
      {refused.length > 0 && (
        <Notice tone="error" title={`${countOf(refused)} not accepted`}>
          {list(refused)}
        </Notice>
      )}
      {waiting.length > 0 && (
        <Notice
          tone={cause ? "warning" : "info"}
          title={`${countOf(waiting)} waiting on this device`}
          actions={failure === "signed-out" && <SignInLink />}
        >
          {cause ?? "Sending…"}
          <Details summary="Show what is waiting">{list(waiting)}</Details>
        </Notice>
      )}
      {others.length > 0 && (
        <Notice tone="warning" title={`${countOf(others)} left by someone else`}>
          Sending waits until they sign in on this device again.
          {list(others)}
        </Notice>
      )}
    </>
  );
}
