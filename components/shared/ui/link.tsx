"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactElement, ReactNode } from "react";

/** While this mark is in the page, app/globals.css shows that another page is on its way. */
function Pending(): ReactNode {
  return useLinkStatus().pending && <span hidden data-pending />;
}

/**
 * A link that fetches nothing until it is followed. Every page is drawn afresh for its visitor, so
 * fetching ahead saves no time, and would send a score of requests after each refresh.
 */
export function Link({
  children,
  ...rest
}: Omit<ComponentProps<typeof NextLink>, "prefetch">): ReactElement {
  return (
    <NextLink {...rest} prefetch={false}>
      {children}
      <Pending />
    </NextLink>
  );
}
