import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { THEME_SCRIPT } from "@/components/shared/ui/theme";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Slipwatch", template: "%s · Slipwatch" },
  description: "Monitoring for instrumented riverbanks.",
};

export default function RootLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    // The theme script sets an attribute here before React starts.
    <html lang="en" suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: THEME_SCRIPT }} />
      </head>
      <body>{children}</body>
    </html>
  );
}
