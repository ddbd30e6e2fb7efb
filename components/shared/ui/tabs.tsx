"use client";

import { clsx } from "clsx";
import { usePathname } from "next/navigation";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { Link } from "./link";

interface Tab {
  href: string;
  label: ReactNode;
  /** Set it when tabs differ by query. Otherwise the longest match with the address is current. */
  current?: boolean;
}

const LOOKS = {
  underline: {
    list: "gap-5 shadow-[inset_0_-1px_var(--color-line)]",
    link: "border-b-2 border-transparent py-2.5 aria-[current]:border-accent",
  },
  pills: {
    list: "gap-1",
    link: "rounded-lg px-3 py-2 aria-[current]:bg-sunken",
  },
  segmented: {
    list: "w-fit rounded-lg border bg-sunken p-0.5",
    link: "rounded-md px-2 py-1 sm:px-2.5 text-[0.8125rem] aria-[current]:bg-surface aria-[current]:shadow-xs pointer-coarse:py-2",
  },
};

interface TabsProps {
  /** Names the navigation for screen readers. */
  label: string;
  tabs: readonly Tab[];
  /** "underline" for a page's parts, "pills" for the top bar, "segmented" for range presets. */
  look?: keyof typeof LOOKS;
}

function currentTab(tabs: readonly Tab[], pathname: string): Tab | undefined {
  if (tabs.some((tab) => tab.current !== undefined)) return tabs.find((tab) => tab.current);
  return tabs
    .filter(({ href }) => pathname === href || pathname.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length)[0];
}

/** Tabs that are links, so that each has an address. They scroll inside themselves on a phone. */
export function Tabs({ label, tabs, look = "underline" }: TabsProps): ReactElement {
  const current = currentTab(tabs, usePathname());
  const list = useRef<HTMLElement>(null);

  useEffect(() => {
    const strip = list.current;
    const link = strip?.querySelector<HTMLElement>("[aria-current]");
    if (!strip || !link) return;
    // It reports at once, and again when a phone is turned.
    const sizes = new ResizeObserver(() => {
      strip.scrollLeft = link.offsetLeft - (strip.clientWidth - link.offsetWidth) / 2;
    });
    sizes.observe(strip);
    return () => sizes.disconnect();
  }, [current?.href]);

  return (
    <nav
      ref={list}
      aria-label={label}
      className={clsx(
        "relative flex max-w-full overflow-x-auto fade-overflow [scrollbar-width:none] print:hidden",
        LOOKS[look].list,
      )}
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          scroll={look !== "segmented"}
          aria-current={tab === current ? "page" : undefined}
          className={clsx(
            "flex shrink-0 items-center gap-1.5 font-medium whitespace-nowrap text-muted -outline-offset-2",
            "hover:text-ink aria-[current]:text-ink [&>svg]:size-4",
            LOOKS[look].link,
          )}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
