import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { SignInForm } from "@/components/screens/accounts/sign-in-form";
import { Card } from "@/components/shared/ui/card";
import { Notice } from "@/components/shared/ui/notice";
import { PageHeader } from "@/components/shared/ui/page-header";
import { currentActor } from "@/lib/entry/http/page";
import { hasAdmin } from "@/lib/services/accounts/setup";

export const metadata: Metadata = { title: "Sign in" };

/** A link must not be able to send people on to another host once they have signed in. */
function ownPath(next: unknown): string {
  return typeof next === "string" && /^\/(?![/\\])[!-~]*$/.test(next) ? next : "/";
}

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactElement> {
  if ((await currentActor()).userId) redirect(ownPath((await searchParams).next));
  return (
    <div className="mx-auto max-w-sm space-y-5 sm:mt-10">
      <PageHeader title="Sign in" />
      {!(await hasAdmin()) && (
        <Notice title="There are no accounts yet">
          Create the first admin with the one-time link that the server printed when it started.
        </Notice>
      )}
      <Card>
        <SignInForm />
      </Card>
      <p className="text-muted">An admin can invite you, or reset a lost password.</p>
    </div>
  );
}
