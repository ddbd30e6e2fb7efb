"use client";

import type { FormEvent, ReactElement, ReactNode } from "react";
import { type RequestState, useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Notice } from "@/components/shared/ui/notice";
import { useIsLive } from "./use-is-live";

interface RequestFormProps {
  /** For a form that shares its state with other buttons. */
  request?: RequestState;
  /** The button's words. */
  submit: string;
  /** The calls to make, given the named fields. */
  onSubmit: (fields: Record<string, string>, form: HTMLFormElement) => Promise<unknown>;
  children: ReactNode;
}

/** A form that calls the API. A refusal is shown, and leaves what was typed where it is. */
export function RequestForm(props: RequestFormProps): ReactElement {
  const own = useRequest();
  const { request = own, submit, onSubmit, children } = props;
  // Sent before its script has loaded, a form would put a password in the address.
  const isLive = useIsLive();
  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = Object.fromEntries(
      [...new FormData(form)].map(([name, value]) => [name, String(value)]),
    );
    void request.send(() => onSubmit(fields, form));
  }
  return (
    <form onSubmit={send} className="space-y-4">
      {children}
      {request.error && <Notice tone="error">{request.error.message}</Notice>}
      <Button
        type="submit"
        variant="primary"
        className="in-[dialog]:ml-auto in-[dialog]:flex"
        disabled={request.pending || !isLive}
      >
        {submit}
      </Button>
    </form>
  );
}
