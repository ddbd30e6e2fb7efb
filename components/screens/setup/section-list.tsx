"use client";

import { Mountain, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type FormEvent, type ReactElement, useState } from "react";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { sectionLabel } from "@/components/shared/site/wording";
import { Button, LinkButton } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { EmptyState } from "@/components/shared/ui/empty-state";
import { Input } from "@/components/shared/ui/field";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { formatCount } from "@/lib/common/format";
import { idSchema } from "@/lib/common/schemas";
import type { Section } from "@/lib/monitoring/site/section";
import { nextSectionId } from "./form/ids";
import { useSite } from "./form/site-context";

function factsOf({ ground, layers, piezometricSurfaces, mechanisms }: Section): string[] {
  const lists = {
    "ground point": ground,
    layer: layers,
    "piezometric surface": piezometricSurfaces,
    mechanism: mechanisms,
  };
  return Object.entries(lists).map(([noun, { length }]) => formatCount(length, noun));
}

function NewSection(): ReactElement {
  const router = useRouter();
  const { id: siteId, document } = useSite();
  const [typed, setTyped] = useState<string>();
  const id = typed ?? nextSectionId(document.sections);
  const isTaken = document.sections.some((section) => section.id === id);
  const fault = isTaken ? "is already in use" : idSchema.safeParse(id).error?.issues[0].message;

  function open(event: FormEvent): void {
    event.preventDefault();
    if (!fault) router.push(`/sites/${siteId}/setup/sections/${id}`);
  }

  return (
    <form onSubmit={open} className="flex items-start gap-2 border-t px-4 py-4 sm:px-5">
      <Input
        label="Id of a new section"
        className="w-48"
        value={id}
        error={fault && `The id ${fault}.`}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Button type="submit" variant="primary" className="mt-6 shrink-0">
        <Plus aria-hidden /> Draw it
      </Button>
    </form>
  );
}

export function SectionList(): ReactElement {
  const { id: siteId, document } = useSite();
  return (
    <Card
      flush
      title="Sections"
      description="Each is a cross-section of the bank, with a factor of safety of its own."
    >
      {document.sections.length === 0 && (
        <EmptyState title="No sections yet" icon={<Mountain />}>
          Have the surveyed stations and elevations ready to paste, and draw the first one.
        </EmptyState>
      )}
      <ItemList>
        {document.sections.map((section) => {
          const { id, name } = section;
          return (
            <Item key={id} title={sectionLabel({ id, name })} facts={factsOf(section)}>
              <LinkButton
                size="sm"
                aria-label={`Edit section ${id}`}
                href={`/sites/${siteId}/setup/sections/${id}`}
              >
                Edit
              </LinkButton>
              <ConfirmDelete
                route="/sites/{site}/sections/{section}"
                path={{ site: siteId, section: id }}
                verb="Remove"
                subject={`section ${id}`}
              >
                It will no longer be assessed or shown. Its revisions and history are kept, and come
                back with a new section of the same id. Remove the rules that watch it first.
              </ConfirmDelete>
            </Item>
          );
        })}
      </ItemList>
      <NewSection />
    </Card>
  );
}
