import type { SiteDocument } from "@/lib/monitoring/site/document";

/** What the import page knows of its site, and of the visitor's role there. */
export interface ImportSite extends Pick<SiteDocument, "timeZone" | "units" | "instruments"> {
  id: string;
  isEngineer: boolean;
}

export interface UploadedFile {
  /** The upload's. */
  id: string;
  name: string;
}
