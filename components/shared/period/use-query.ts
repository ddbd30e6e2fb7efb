"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useTransition } from "react";
import { type Query, searchOf } from "./query";

interface QueryState {
  query: Query;
  /** The page for the new address is on its way. */
  pending: boolean;
  /** Changes the address without scrolling. The browser's Back button undoes it. */
  change: (changes: Query, alongside?: () => void) => void;
}

export function useQuery(): QueryState {
  const router = useRouter();
  const query: Query = Object.fromEntries(useSearchParams());
  const [pending, startTransition] = useTransition();
  const change: QueryState["change"] = (changes, alongside) =>
    startTransition(() => {
      alongside?.();
      router.push(searchOf({ ...query, ...changes }), { scroll: false });
    });
  return { query, pending, change };
}
