import { CircleUser } from "lucide-react";
import type { ReactElement } from "react";
import { LinkButton } from "@/components/shared/ui/button";
import { currentActor } from "@/lib/entry/http/page";
import { SignInLink } from "@/components/shared/access/sign-in-link";

export async function AccountMenu(): Promise<ReactElement> {
  const { name, userId } = await currentActor();
  if (!userId) return <SignInLink />;
  return (
    <LinkButton href="/account" variant="ghost" size="sm" aria-label={`Account of ${name}`}>
      <CircleUser aria-hidden />
      <span className="max-w-24 truncate sm:max-w-48">{name}</span>
    </LinkButton>
  );
}
