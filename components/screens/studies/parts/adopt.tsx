"use client";

/** How an engineer takes a study's result into the site. */
import { type ReactElement, type ReactNode, useState } from "react";
import { api } from "@/components/shared/api/client";
import { savePart } from "@/components/shared/api/save-part";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { StatusBadge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import { Select } from "@/components/shared/ui/field";
import { hasRole } from "@/lib/common/roles";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { type Section, sectionSchema } from "@/lib/monitoring/site/section";
import type { Subject } from "../work/subject";
import type { PanelProps } from "./study-card";

type Choices = Record<string, string>;

/** The site as it is now. A result is good only for the section that it was calculated on. */
async function currentSite({ site, section }: Subject): Promise<SiteDocument> {
  const document = await api.get("/sites/{site}", { site: site.id });
  const present = document.sections.find(({ id }) => id === section.id);
  // Parsing puts the fields in one order, and drops the dates.
  const plain = (one: unknown): string => JSON.stringify(sectionSchema.strip().safeParse(one).data);
  if (plain(present) === plain(section)) return document;
  throw new Error(
    "The section has been revised since this assessment. Study the present assessment, and adopt that result.",
  );
}

interface AdoptProps extends PanelProps {
  /** The button's words, and the dialog's title. */
  label: string;
  onAdopt: (choices: Choices, site: SiteDocument) => Promise<unknown>;
  children: ReactNode;
}

export function AdoptButton({ subject, label, onAdopt, children }: AdoptProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [isAdopted, setAdopted] = useState(false);
  if (!hasRole(subject.site.role, "engineer")) return null;

  async function adopt(choices: Choices): Promise<void> {
    await onAdopt(choices, await currentSite(subject));
    setAdopted(true);
  }

  return (
    <div className="flex items-center gap-2">
      <span role="status" className="order-last">
        {isAdopted && <StatusBadge status="normal">Adopted</StatusBadge>}
      </span>
      <Button size="sm" onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && (
        <FormDialog title={label} submit="Adopt" onSubmit={adopt} onClose={() => setOpen(false)}>
          {children}
        </FormDialog>
      )}
    </div>
  );
}

interface ReviseProps extends Omit<AdoptProps, "onAdopt"> {
  revise: (choices: Choices) => Section;
}

/** Saves a changed section as a new revision. */
export function ReviseButton({ revise, children, ...props }: ReviseProps): ReactElement {
  const { site, section } = props.subject;
  const save = (choices: Choices, { units, sections }: SiteDocument): Promise<unknown> =>
    savePart(
      site.id,
      "sections",
      { ...revise(choices), effectiveFrom: choices.effectiveFrom || undefined },
      { units, original: sections.find(({ id }) => id === section.id) },
    );
  return (
    <AdoptButton {...props} onAdopt={save}>
      {children}
      <Select
        label="The new revision holds"
        name="effectiveFrom"
        hint="The section is assessed again at once, and its rules may raise an alert."
      >
        <option value="">From now on</option>
        <option value="beginning">From the beginning: assess all history again</option>
      </Select>
    </AdoptButton>
  );
}
