import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SectionList } from "@/components/screens/setup/section-list";

export const metadata: Metadata = { title: "Set up sections" };

export default function SectionsSetupPage(): ReactElement {
  return <SectionList />;
}
