import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EditPersonButton } from "@/components/screens/accounts/edit-person-button";
import { GrantButton } from "@/components/screens/accounts/grant-button";
import { describeSites, ROLE_WORDS } from "@/components/shared/access/access-words";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { Card } from "@/components/shared/ui/card";
import { ItemList, Item } from "@/components/shared/ui/item-list";
import { formatAge } from "@/lib/common/format";
import { asVisitor, currentActor } from "@/lib/entry/http/page";
import { visit } from "@/lib/entry/http/visit";
import { listInvitations } from "@/lib/services/accounts/invitations";
import { listPeople } from "@/lib/services/accounts/people";
import { listSiteNames } from "@/lib/services/sites/names";

export const metadata: Metadata = { title: "People" };

export default async function PeoplePage(): Promise<ReactElement> {
  const { now } = await visit();
  const [people, invitations, sites] = await asVisitor((actor) =>
    Promise.all([listPeople(actor), listInvitations(actor), listSiteNames(actor)]),
  );
  const { userId } = await currentActor();
  return (
    <>
      <Card
        flush
        title="People"
        description="There is no open sign-up: people join by invitation."
        actions={<GrantButton kind="invitation" sites={sites} />}
      >
        <ItemList>
          {people.map((person) => (
            <Item
              key={person.id}
              title={person.name}
              facts={[person.email, ROLE_WORDS[person.role].name, describeSites(person, sites)]}
            >
              <EditPersonButton person={person} sites={sites} isSelf={person.id === userId} />
              <ConfirmDelete
                route="/people/{person}"
                path={{ person: person.id }}
                verb="Remove"
                subject={person.name}
              >
                They are signed out at once. What they entered stays, under their name.
              </ConfirmDelete>
            </Item>
          ))}
        </ItemList>
      </Card>
      {invitations.length > 0 && (
        <Card flush title="Open invitations">
          <ItemList>
            {invitations.map((one) => (
              <Item
                key={one.id}
                title={one.email ?? "First admin"}
                facts={[
                  ROLE_WORDS[one.role].name,
                  describeSites(one, sites),
                  `Expires ${formatAge(one.expiresAt, now)}`,
                ]}
              >
                <ConfirmDelete
                  route="/invitations/{invitation}"
                  path={{ invitation: one.id }}
                  verb="Withdraw"
                  subject={`the invitation to ${one.email ?? "the first admin"}`}
                >
                  Its link stops working.
                </ConfirmDelete>
              </Item>
            ))}
          </ItemList>
        </Card>
      )}
    </>
  );
}
