import type { ReactElement, ReactNode } from "react";
import { Link } from "./link";
import { Logo } from "./logo";
import { ThemeToggle } from "./theme-toggle";

interface AppShellProps {
  /** The main navigation: `<Tabs look="pills">`. On a phone it takes a row of its own. */
  nav?: ReactNode;
  /** The end of the top bar: who is signed in, and the way out. */
  account?: ReactNode;
  /** `<Notice banner>`s, under the top bar. */
  banner?: ReactNode;
  children: ReactNode;
}

/** The frame of every page: skip link, top bar, banners and `<main>`. */
export function AppShell({ nav, account, banner, children }: AppShellProps): ReactElement {
  return (
    <>
      <a
        href="#main"
        className="fixed top-2 left-2 z-50 rounded-lg bg-accent px-3 py-2 font-medium text-on-accent not-focus:sr-only"
      >
        Skip to content
      </a>
      <header className="border-b bg-surface print:hidden">
        <div className="page-width flex flex-wrap items-center gap-x-6 gap-y-1 py-2.5">
          <Link href="/" className="flex rounded-md">
            <Logo />
          </Link>
          {nav && <div className="min-w-0 max-md:order-last max-md:w-full md:flex-1">{nav}</div>}
          <div className="ml-auto flex min-w-0 items-center gap-1.5">
            <ThemeToggle />
            {account}
          </div>
        </div>
      </header>
      {banner}
      <main id="main" tabIndex={-1} className="page-width py-5 outline-none sm:py-7 print:p-0">
        {children}
      </main>
    </>
  );
}
