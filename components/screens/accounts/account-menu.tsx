import { CircleUser } from "lucide-react";
import type { ReactElement } from "react";
import { SignInLink } from "@/components/shared/access/sign-in-link";
import { LinkButton } from "@/components/shared/ui/button";
import type { Person } from "@/lib/services/accounts/session";

export function AccountMenu({ person }: { person: Person | null }): ReactElement {
  if (!person) return <SignInLink />;
  const { name } = person;
  return (
    <LinkButton href="/account" variant="ghost" size="sm" aria-label={`Account of ${name}`}>
      <CircleUser aria-hidden />
      <span className="max-w-24 truncate sm:max-w-48">{name}</span>
    </LinkButton>
  );
}
