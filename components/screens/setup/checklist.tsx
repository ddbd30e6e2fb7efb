"use client";

import { clsx } from "clsx";
import { Circle, CircleCheck } from "lucide-react";
import { useParams, usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { Button, LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { formatCount } from "@/lib/common/format";
import { RefusalNotice } from "./form/refusal";
import { useSite } from "./form/site-context";
import type { Step } from "./steps";

/** What the site still lacks, and the way to the next thing. It goes once nothing is missing. */
export function Checklist({ steps }: { steps: Step[] }): ReactNode {
  const { id, document } = useSite();
  const site = `/sites/${id}`;
  const { section } = useParams<{ section?: string }>();
  const pathname = usePathname();
  const { pending, error, send } = useRequest();
  const next = steps.find(({ done }) => !done);
  // Until a new section is saved, it is the editor that lists what is missing.
  if (!next || (section && !document.sections.some((one) => one.id === section))) return null;
  const rule = steps.find((step) => step.rule)?.rule;
  const href = next.outside ? next.path : site + next.path;
  const left = steps.filter(({ done }) => !done).length;
  return (
    <Card aria-label="Checklist" title={`${formatCount(left, "step")} to go`}>
      <div className="space-y-3">
        <ol className="flex flex-wrap gap-x-5 gap-y-1.5">
          {steps.map((step) => {
            const Icon = step.done ? CircleCheck : Circle;
            return (
              <li
                key={step.title}
                className={clsx(
                  "flex items-center gap-1.5",
                  step === next ? "font-semibold" : "text-muted",
                )}
              >
                <Icon aria-hidden className={clsx("size-4", step.done && "text-accent")} />
                {step.title}
                <span className="sr-only">{step.done ? ": done" : ": to do"}</span>
              </li>
            );
          })}
        </ol>
        <div className="flex flex-wrap items-center gap-2 border-t pt-3">
          <p className="min-w-0 flex-[1_1_18rem]">{next.advice}</p>
          {rule && (
            <Button
              variant={next.rule ? "primary" : "secondary"}
              disabled={pending}
              onClick={() =>
                send(() =>
                  api.put("/sites/{site}/rules/{rule}", { site: id, rule: rule.id, body: rule }),
                )
              }
            >
              Add the default rule
            </Button>
          )}
          {pathname !== href && (
            <LinkButton variant={next.rule ? "secondary" : "primary"} href={href}>
              {next.action}
            </LinkButton>
          )}
        </div>
        <RefusalNotice error={error} />
      </div>
    </Card>
  );
}
