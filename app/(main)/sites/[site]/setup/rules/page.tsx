import type { Metadata } from "next";
import type { ReactElement } from "react";
import { RuleList } from "@/components/screens/setup/rules/rule-list";

export const metadata: Metadata = { title: "Rules" };

export default function RulesPage(): ReactElement {
  return <RuleList />;
}
