"use client";

import type { ReactElement, ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { RequestForm } from "./request-form";
import { useRequest } from "./use-request";

interface FormDialogProps {
  title: ReactNode;
  /** The button's words. */
  submit: string;
  /** The calls to make. The dialog closes if they succeed, and otherwise keeps what was typed. */
  onSubmit: (fields: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that makes one change. It is open for as long as it is rendered. */
export function FormDialog({
  title,
  submit,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactElement {
  const request = useRequest();

  async function send(fields: Record<string, string>, form: HTMLFormElement): Promise<void> {
    await onSubmit(fields);
    // Closing the element, and not only removing it, gives the focus back.
    form.closest("dialog")?.close();
  }

  return (
    <Dialog open onClose={onClose} title={title}>
      <RequestForm request={request} submit={submit} onSubmit={send}>
        {children}
      </RequestForm>
    </Dialog>
  );
}
