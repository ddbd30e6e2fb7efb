import { clsx } from "clsx";
import type { ComponentProps, ReactElement } from "react";
import { Link } from "./link";

const VARIANTS = {
  primary: "border-transparent bg-accent text-on-accent hover:bg-accent/90",
  secondary: "border-line-strong/50 bg-surface text-ink hover:bg-sunken",
  ghost: "border-transparent text-muted hover:bg-sunken hover:text-ink",
  danger: "border-alarm/50 bg-surface text-alarm hover:bg-alarm-soft",
};

const SIZES = {
  sm: "min-h-8 gap-1.5 px-2.5 text-[0.8125rem] pointer-coarse:min-h-10",
  md: "min-h-9 gap-2 px-3.5 text-sm pointer-coarse:min-h-11",
  lg: "min-h-12 gap-2 px-5 text-base",
  icon: "size-8 shrink-0 pointer-coarse:size-10",
};

export interface ButtonLook {
  /** "secondary" unless given. Keep "primary" for the one thing a screen is for. */
  variant?: keyof typeof VARIANTS;
  /** "lg" suits a gloved hand; "icon" is square and needs an `aria-label`. */
  size?: keyof typeof SIZES;
  className?: string;
}

/** A button's classes, for an element that must be something else, such as `<a download>`. */
export function buttonClass({
  variant = "secondary",
  size = "md",
  className,
}: ButtonLook = {}): string {
  return clsx(
    "inline-flex items-center justify-center rounded-lg border font-medium transition-colors",
    "disabled:opacity-50 print:hidden [&>svg]:size-4 [&>svg]:shrink-0",
    "aria-pressed:border-accent/40 aria-pressed:bg-accent-soft aria-pressed:text-accent",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

/** Submits only with `type="submit"`. A lucide icon among its children is sized for it. */
export function Button({
  variant,
  size,
  className,
  ...rest
}: ButtonLook & ComponentProps<"button">): ReactElement {
  return <button type="button" className={buttonClass({ variant, size, className })} {...rest} />;
}

/** A link to a page that looks like a button. */
export function LinkButton({
  variant,
  size,
  className,
  ...rest
}: ButtonLook & ComponentProps<typeof Link>): ReactElement {
  return <Link className={buttonClass({ variant, size, className })} {...rest} />;
}
