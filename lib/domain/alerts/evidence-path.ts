import { type Watch, watchedBy } from "../site/rule";

/** The page that shows what a rule saw at a time. */
export function evidencePath(siteId: string, watch: Watch, time: Date): string {
  const { instrument, section, mechanism } = watch;
  if (instrument) return `/sites/${siteId}/instruments/${instrument}`;
  // History may have no row for a section that stopped being assessable with no new reading.
  const isDated = watchedBy(watch) === "factor-of-safety";
  const query = new URLSearchParams({
    ...(isDated && { at: time.toISOString() }),
    ...(mechanism && { mechanism }),
  }).toString();
  return `/sites/${siteId}/sections/${section}/assessment${query && `?${query}`}`;
}
