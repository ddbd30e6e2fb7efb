import type { ReactElement } from "react";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { Card } from "@/components/shared/ui/card";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import type { SavedMapping } from "@/lib/services/imports/mappings";

function factsOf({ links, options }: SavedMapping): string[] {
  return [
    ...links.map(
      ({ column, instrument, unit }) => `${column} → ${instrument}${unit ? ` (${unit})` : ""}`,
    ),
    ...(options.timeZone ? [`times in ${options.timeZone}`] : []),
  ];
}

export function SavedMappings({
  siteId,
  mappings,
}: {
  siteId: string;
  mappings: SavedMapping[];
}): ReactElement {
  return (
    <Card
      flush
      title="Saved mappings"
      description="Each is offered when a file has the same columns. Saving under its name replaces it."
    >
      <ItemList>
        {mappings.map((mapping) => (
          <Item key={mapping.name} title={mapping.name} facts={factsOf(mapping)}>
            <ConfirmDelete
              route="/sites/{site}/mappings/{mapping}"
              path={{ site: siteId, mapping: mapping.name }}
              verb="Remove"
              subject={mapping.name}
            >
              Imports that used it stay as they are. A program that names it will be refused.
            </ConfirmDelete>
          </Item>
        ))}
      </ItemList>
    </Card>
  );
}
