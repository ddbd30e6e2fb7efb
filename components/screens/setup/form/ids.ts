/** An id that suits a name: "Rivière Rouge, east" gives "riviere-rouge-east". */
export function idFromName(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();
  return plain
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 64)
    .replace(/^-|-$/g, "");
}

/** The first of `idAt(1)`, `idAt(2)` and so on that none of the parts has. */
export function freeId(parts: readonly { id: string }[], idAt: (count: number) => string): string {
  const taken = new Set(parts.map(({ id }) => id));
  let count = 1;
  while (taken.has(idAt(count))) count++;
  return idAt(count);
}

export function nextSectionId(sections: readonly { id: string }[]): string {
  return freeId(sections, (count) => (count <= 26 ? String.fromCharCode(64 + count) : `S${count}`));
}
