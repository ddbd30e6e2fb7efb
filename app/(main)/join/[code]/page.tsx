import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { JoinForm } from "@/components/screens/accounts/join-form";
import { ROLE_WORDS } from "@/components/shared/access/access-words";
import { Card } from "@/components/shared/ui/card";
import { PageHeader } from "@/components/shared/ui/page-header";
import { currentActor } from "@/lib/entry/http/page";
import { findInvitation } from "@/lib/services/accounts/invitations";

export const metadata: Metadata = { title: "Create your account" };

export default async function JoinPage({
  params,
}: {
  params: Promise<{ code: string }>;
}): Promise<ReactElement> {
  const { code } = await params;
  const actor = await currentActor();
  const invitation = await findInvitation(code);
  if (!invitation && actor.userId) redirect("/");
  return (
    <div className="mx-auto max-w-sm space-y-5 sm:mt-10">
      {invitation ? (
        <>
          <PageHeader
            title={invitation.email ? "Create your account" : "Create the first admin"}
            description={invitation.email && `Your role is ${ROLE_WORDS[invitation.role].name}.`}
          />
          <Card>
            <JoinForm code={code} email={invitation.email} />
          </Card>
        </>
      ) : (
        <PageHeader
          title="This link no longer works"
          description="It has been used, replaced, or is over seven days old. Ask an admin for another. If there is no admin yet, the server prints a new link each time it starts."
        />
      )}
    </div>
  );
}
