"use client";

import { Printer } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/shared/ui/button";

export function PrintButton(): ReactElement {
  return (
    <Button variant="primary" onClick={() => print()}>
      <Printer aria-hidden /> Print or save as PDF
    </Button>
  );
}
