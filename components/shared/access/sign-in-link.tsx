"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/shared/ui/button";

/** Leads to the sign-in page, and from there back to this one. */
export function SignInLink(): ReactNode {
  const path = usePathname();
  if (/^\/(sign-in|join)\b/.test(path)) return null;
  return (
    <LinkButton href={`/sign-in?next=${encodeURIComponent(path)}`} size="sm">
      Sign in
    </LinkButton>
  );
}
