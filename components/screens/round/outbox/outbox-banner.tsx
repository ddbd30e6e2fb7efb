"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { formPath } from "@/components/shared/device/form-path";
import { noteVisitor } from "@/components/shared/device/offline";
import { countOf, isSent, oldestFirst, outbox } from "@/components/shared/device/outbox";
import { startSending } from "@/components/shared/device/sender";
import { useStore } from "@/components/shared/device/storage";
import { Button, buttonClass } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { Notice } from "@/components/shared/ui/notice";
import type { Person } from "@/lib/services/accounts/session";
import { UnsentList } from "./unsent-list";

/** In the frame of every page: sends what the field form has left, and says what remains. */
export function OutboxBanner({ person }: { person: Person | null }): ReactNode {
  const path = usePathname();
  const [isOpen, setOpen] = useState(false);
  const personId = person?.id;
  useEffect(() => {
    if (personId) noteVisitor(personId);
    return startSending();
  }, [personId]);

  // A form shows its own site's entries.
  const unsent = oldestFirst(useStore(outbox)).filter(
    (item) => !isSent(item) && formPath(item.site) !== path,
  );
  const shown = person ? unsent.filter((item) => item.person.id === person.id) : unsent;
  if (shown.length === 0) return null;
  const sites = [...new Set(shown.map(({ site }) => site))];
  return (
    <>
      <Notice
        banner
        tone="warning"
        className="print:hidden"
        actions={
          person && (
            <Button size="sm" onClick={() => setOpen(true)}>
              Show
            </Button>
          )
        }
      >
        <strong>{countOf(shown)} not yet sent from this device.</strong>{" "}
        {!person && "Sign in, and sending goes on by itself."}
      </Notice>
      {/* Listed here as well, since a site may be gone, and its form with it. */}
      <Dialog open={isOpen} onClose={() => setOpen(false)} title="Not yet sent">
        {person &&
          sites.map((site) => (
            <div key={site} className="mb-3">
              <a href={formPath(site)} className={buttonClass()}>
                Open the form of {site}
              </a>
              <UnsentList items={shown.filter((one) => one.site === site)} person={person} />
            </div>
          ))}
      </Dialog>
    </>
  );
}
