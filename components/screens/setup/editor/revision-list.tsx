"use client";

import type { ReactNode } from "react";
import { useSite } from "@/components/screens/setup/form/site-context";
import { Badge } from "@/components/shared/ui/badge";
import { Button } from "@/components/shared/ui/button";
import { Card } from "@/components/shared/ui/card";
import { Item, ItemList } from "@/components/shared/ui/item-list";
import { formatDateTime } from "@/lib/common/format";
import type { Section } from "@/lib/monitoring/site/section";
import type { ListedRevision } from "@/lib/services/setup/revisions";

interface RevisionListProps {
  revisions: readonly ListedRevision[];
  onLoad: (section: Section) => void;
}

export function RevisionList({ revisions, onLoad }: RevisionListProps): ReactNode {
  const { timeZone } = useSite().document;
  if (revisions.length === 0) return null;
  const when = (time: string): string => formatDateTime(time, timeZone);
  const factsOf = ({ effectiveFrom, until, createdBy, createdAt }: ListedRevision): string[] => [
    `From ${effectiveFrom ? when(effectiveFrom) : "the beginning"}${until ? ` until ${when(until)}` : ""}`,
    `saved by ${createdBy} on ${when(createdAt)}`,
  ];
  return (
    <Card
      flush
      title="Revisions"
      description="Each assessment uses the one in force at its time. Loading one changes only the draft."
    >
      <ItemList>
        {revisions.toReversed().map((revision, i) => {
          const { number, replaced, section } = revision;
          const title = (
            <>
              Revision {number}{" "}
              {(i === 0 || replaced) && <Badge>{replaced ? "Replaced" : "In force"}</Badge>}
            </>
          );
          return (
            <Item key={number} title={title} facts={factsOf(revision)}>
              <Button
                size="sm"
                aria-label={`Load revision ${number}`}
                onClick={() => onLoad(section)}
              >
                Load
              </Button>
            </Item>
          );
        })}
      </ItemList>
    </Card>
  );
}
