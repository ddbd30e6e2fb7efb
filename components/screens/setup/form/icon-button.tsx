import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { Button } from "@/components/shared/ui/button";

type IconButtonProps = ComponentProps<"button"> & { icon: LucideIcon; label: string };

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps): ReactElement {
  return (
    <Button variant="ghost" size="icon" aria-label={label} {...rest}>
      <Icon aria-hidden />
    </Button>
  );
}
