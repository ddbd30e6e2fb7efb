import { clsx } from "clsx";
import { CircleCheck, FlaskConical, Info, OctagonAlert, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

const TONES = {
  info: { Icon: Info, box: "border-accent/20 bg-accent-soft", icon: "text-accent" },
  success: { Icon: CircleCheck, box: "border-normal/20 bg-normal-soft", icon: "text-normal" },
  warning: { Icon: TriangleAlert, box: "border-warning/20 bg-warning-soft", icon: "text-warning" },
  error: { Icon: OctagonAlert, box: "border-alarm/20 bg-alarm-soft", icon: "text-alarm" },
  simulated: { Icon: FlaskConical, box: "bg-unknown-soft", icon: "text-muted" },
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  title?: ReactNode;
  actions?: ReactNode;
  /** A strip from edge to edge, for the `banner` slot of `AppShell`. */
  banner?: boolean;
  className?: string;
  children?: ReactNode;
}

/** A message in the flow of a page. Screen readers announce it, an error at once. */
export function Notice({
  tone = "info",
  title,
  actions,
  banner = false,
  className,
  children,
}: NoticeProps): ReactElement {
  const { Icon, box, icon } = TONES[tone];
  return (
    <div
      role={tone === "error" ? "alert" : "status"}
      className={clsx(box, banner ? "border-b" : "rounded-lg border", className)}
    >
      <div
        className={clsx(
          "flex flex-wrap items-center gap-x-4 gap-y-2",
          banner ? "page-width py-2" : "px-3.5 py-2.5",
        )}
      >
        <div className="flex min-w-0 flex-[1_1_14rem] gap-2.5">
          <Icon aria-hidden className={clsx("mt-0.5 size-4 shrink-0", icon)} />
          <div className="min-w-0 flex-1">
            {title && <div className="font-semibold">{title}</div>}
            {children}
          </div>
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  );
}
