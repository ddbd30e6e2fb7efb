"use client";

import { LoaderCircle, Send } from "lucide-react";
import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button } from "@/components/shared/ui/button";
import { Dialog } from "@/components/shared/ui/dialog";
import { Notice } from "@/components/shared/ui/notice";
import type { TestResult } from "@/lib/services/notifications/send-test";

export function TestButton({ recipient, name }: { recipient: number; name: string }): ReactElement {
  const { pending, error, send } = useRequest();
  const [open, setOpen] = useState(false);
  const [result, setResult] = useState<TestResult>();
  function test(): void {
    setResult(undefined);
    setOpen(true);
    void send(async () => setResult(await api.post("/recipients/{recipient}/test", { recipient })));
  }
  return (
    <>
      <Button
        size="sm"
        aria-label={`Send a test to ${name}`}
        onClick={pending ? () => setOpen(true) : test}
      >
        <Send aria-hidden /> Send a test
      </Button>
      <Dialog open={open} onClose={() => setOpen(false)} title={`A test to ${name}`}>
        {pending && (
          <p role="status" className="flex items-center gap-2 text-muted">
            <LoaderCircle aria-hidden className="size-4 motion-safe:animate-spin" /> Sending…
          </p>
        )}
        {(result || error) && (
          <Notice
            tone={result?.delivered ? "success" : "error"}
            title={result?.delivered ? "The test was accepted" : "The test was not delivered"}
            className="wrap-anywhere"
          >
            {result?.answer ?? error?.message}
          </Notice>
        )}
      </Dialog>
    </>
  );
}
