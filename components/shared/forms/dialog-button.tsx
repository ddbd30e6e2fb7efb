"use client";

import {
  type ComponentProps,
  createContext,
  type ReactElement,
  type ReactNode,
  use,
  useState,
} from "react";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { RequestForm } from "./request-form";

export const CloseDialog = createContext(() => {});

/** A button that opens a dialog. Its children are mounted only while that is open. */
export function DialogButton(
  props: ComponentProps<typeof Button> & { label: ReactNode; title: string },
): ReactElement {
  const { label, title, children, ...button } = props;
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog open onClose={close} title={title}>
          <CloseDialog value={close}>{children}</CloseDialog>
        </Dialog>
      )}
    </>
  );
}

/** A form in a `DialogButton`, which closes once its calls succeed. */
export function DialogForm({
  onSubmit,
  ...rest
}: ComponentProps<typeof RequestForm>): ReactElement {
  const close = use(CloseDialog);
  return <RequestForm {...rest} onSubmit={(...given) => onSubmit(...given).then(close)} />;
}
