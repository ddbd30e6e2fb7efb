"use client";

import type { ReactElement } from "react";
import { SignInLink } from "@/components/shared/access/sign-in-link";
import { Details } from "@/components/shared/ui/details";
import { Notice } from "@/components/shared/ui/notice";
import type { Person } from "@/lib/services/accounts/session";
import { useObstacle } from "@/components/shared/device/sender";
import { countOf, isSent, outbox, type Parcel } from "@/components/shared/device/outbox";
import type { Obstacle } from "@/components/shared/device/send";
import { ParcelList } from "./unsent-list";

interface UnsentProps {
  parcels: Parcel[];
  person: Person;
  fixer: (parcel: Parcel) => (() => void) | undefined;
}

function explain(obstacle: Obstacle | null, author: Person): string | undefined {
  if (obstacle === "unreachable") {
    return "The server cannot be reached. Sending goes on by itself while Slipwatch is open.";
  }
  if (obstacle === "signed-out") {
    return "Your sign-in has lapsed. Sign in again, and sending goes on by itself.";
  }
  if (!obstacle || obstacle.id === author.id) return undefined;
  return `${obstacle.name} is now signed in on this device. Sending waits for you.`;
}

/** All of a site's entries that are still on this device, and why. */
export function Unsent({ parcels, person, fixer }: UnsentProps): ReactElement {
  const obstacle = useObstacle();
  const cause = explain(obstacle, person);
  const unsent = parcels.filter((parcel) => !isSent(parcel));
  const others = unsent.filter((parcel) => parcel.person.id !== person.id);
  const own = unsent.filter((parcel) => parcel.person.id === person.id);
  const refused = own.filter(({ refusal }) => refusal);
  const waiting = own.filter(({ refusal }) => !refusal);
  const list = (some: Parcel[]): ReactElement => (
    <ParcelList parcels={some} {...{ person, fixer }} />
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
          actions={obstacle === "signed-out" && <SignInLink />}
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
