import type { Metadata } from "next";
import type { ReactElement } from "react";
import { InstrumentList } from "@/components/screens/setup/instruments/instrument-list";
import { visitStatus } from "@/lib/entry/http/visit";

export const metadata: Metadata = { title: "Set up instruments" };

export default async function InstrumentsSetupPage(props: {
  params: Promise<{ site: string }>;
}): Promise<ReactElement> {
  const { instruments } = await visitStatus((await props.params).site);
  return <InstrumentList statuses={instruments} />;
}
