"use client";

import type { ReactElement, ReactNode } from "react";
import { Dialog } from "@/components/shared/ui/dialog";
import { RequestForm } from "./request-form";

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
  const send = (fields: Record<string, string>): Promise<void> => onSubmit(fields).then(onClose);

  return (
    <Dialog open onClose={onClose} title={title}>
      <RequestForm submit={submit} onSubmit={send}>
        {children}
      </RequestForm>
    </Dialog>
  );
}
