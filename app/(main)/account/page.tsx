import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PasswordForm } from "@/components/screens/accounts/password-form";
import { describeSites, ROLE_WORDS } from "@/components/shared/access/access-words";
import { Card } from "@/components/shared/ui/card";
import { DescriptionList } from "@/components/shared/ui/description-list";
import { asVisitor } from "@/lib/entry/http/page";
import { getSelf } from "@/lib/services/accounts/people";
import { listSiteNames } from "@/lib/services/sites/names";

export const metadata: Metadata = { title: "Account" };

export default async function AccountPage(): Promise<ReactElement> {
  const person = await asVisitor(getSelf);
  const items = [
    { term: "Role", value: ROLE_WORDS[person.role].name },
    { term: "Sites", value: describeSites(person, await asVisitor(listSiteNames)) },
  ];
  return (
    <div className="grid max-w-4xl items-start gap-5 md:grid-cols-2">
      <Card title="Access" description="An admin sets these.">
        <DescriptionList items={items} />
      </Card>
      <Card title="Password">
        <PasswordForm />
      </Card>
    </div>
  );
}
