import { useEffect, useState } from "react";
import { callApi } from "@/components/shared/api/client";
import { messageOf } from "@/lib/common/errors";
import { type Rule, ruleSchema } from "@/lib/monitoring/site/rule";
import type { Preview } from "@/lib/services/alerts/preview";

const PAUSE_IN_TYPING = 400;

export interface PreviewState {
  /** The last answer, with the rule that it is for. */
  shown?: { rule: Rule; preview?: Preview; error?: string };
  /** False while the answer is for an earlier draft. */
  isCurrent: boolean;
  isSound: boolean;
}

/** Asks again whenever something that decides the rule's level changes. */
export function usePreview(site: string, draft: Rule): PreviewState {
  const { name, actions, ...deciding } = draft;
  const sound = ruleSchema.safeParse(deciding).data;
  const asked = sound && JSON.stringify(sound);
  const [shown, setShown] = useState<PreviewState["shown"]>();

  useEffect(() => {
    if (!asked) return;
    const rule = JSON.parse(asked) as Rule;
    const asking = new AbortController();
    const timer = setTimeout(async () => {
      const answer = await callApi<Preview>(
        "POST",
        `/sites/${site}/rule-preview`,
        rule,
        asking.signal,
      ).then(
        (preview) => ({ preview }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (!asking.signal.aborted) setShown({ rule, ...answer });
    }, PAUSE_IN_TYPING);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [site, asked]);

  return { shown, isCurrent: JSON.stringify(shown?.rule) === asked, isSound: sound !== undefined };
}
