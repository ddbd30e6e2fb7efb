/** Hands the browser a file to save, named after `title`. */
export function download(title: string, extension: string, content: Blob): void {
  const name = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = `${name || "slipwatch"}.${extension}`;
  link.click();
  // Safari starts the download only after this task has ended.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
