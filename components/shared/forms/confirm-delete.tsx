"use client";

import { type ReactElement, type ReactNode, useState } from "react";
import { api, type PathValues, type Route } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { Notice } from "@/components/shared/ui/notice";

interface ConfirmDeleteProps<R> {
  /** The route to call with DELETE, and the values for its path. */
  route: R;
  path: PathValues<R>;
  /** The button's word, such as "Revoke", and what it applies to. */
  verb: string;
  subject: string;
  /** What will follow. */
  children: ReactNode;
}

/** The props have matched the values with the route. */
const remove = api.delete as (route: string, path: unknown) => Promise<unknown>;

/** A small button that asks once, and then deletes something. */
export function ConfirmDelete<R extends Route<"delete">>(
  props: ConfirmDeleteProps<R>,
): ReactElement {
  const { route, path, verb, subject, children } = props;
  const [open, setOpen] = useState(false);
  const { pending, error, send } = useRequest();
  const confirm = async (): Promise<void> => setOpen(!(await send(() => remove(route, path))));
  return (
    <>
      <Button
        size="sm"
        variant="ghost"
        aria-label={`${verb} ${subject}`}
        onClick={() => setOpen(true)}
      >
        {verb}
      </Button>
      <Dialog
        open={open}
        onClose={() => setOpen(false)}
        title={`${verb} ${subject}?`}
        actions={
          <>
            <Button onClick={() => setOpen(false)}>Cancel</Button>
            <Button variant="danger" disabled={pending} onClick={confirm}>
              {verb}
            </Button>
          </>
        }
      >
        <div className="space-y-3">
          <p>{children}</p>
          {error && <Notice tone="error">{error.message}</Notice>}
        </div>
      </Dialog>
    </>
  );
}
