"use client";

import { type ReactElement, useState } from "react";
import { Input } from "@/components/shared/ui/field";
import { messageOf } from "@/lib/common/errors";
import type { SiteDocument } from "@/lib/monitoring/site/document";
import { readDocumentFile } from "./document-file";

interface DocumentInputProps {
  label: string;
  hint: string;
  onRead: (document: SiteDocument) => void;
}

export function DocumentInput({ onRead, ...rest }: DocumentInputProps): ReactElement {
  const [error, setError] = useState("");

  async function read(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    setError("");
    try {
      onRead(await readDocumentFile(file));
    } catch (thrown) {
      setError(`${file.name} cannot be used. ${messageOf(thrown)}`);
    }
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    input.value = "";
  }

  return (
    <Input
      {...rest}
      type="file"
      accept=".json,application/json"
      error={error}
      onChange={({ target }) => read(target)}
    />
  );
}
