"use client";

import { createContext, type ReactElement, type ReactNode, use } from "react";
import type { SiteDocument } from "@/lib/monitoring/site/document";

export interface EditedSite {
  id: string;
  /** As it is saved. */
  document: SiteDocument;
}

const SiteContext = createContext<EditedSite | null>(null);

/** A change of units starts every form afresh: feet in a draft must never be saved as metres. */
export function SiteProvider(props: EditedSite & { children: ReactNode }): ReactElement {
  const { children, ...site } = props;
  return (
    <SiteContext key={site.document.units} value={site}>
      {children}
    </SiteContext>
  );
}

export function useSite(): EditedSite {
  const site = use(SiteContext);
  if (!site) throw new Error("A set-up form must be inside a SiteProvider.");
  return site;
}
