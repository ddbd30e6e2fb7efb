import { intervalStart } from "@/lib/common/time";
import { type Watch, watchableOf } from "@/lib/monitoring/site/rule";
import { intervalOf, type Section } from "@/lib/monitoring/site/section";

/** The page that shows what a rule saw at a time, or without one, what it sees now. */
export function evidencePath(
  site: { id: string; sections: readonly Section[] },
  watch: Watch,
  time?: Date,
): string {
  const { instrument, section: id, mechanism } = watch;
  if (instrument) return `/sites/${site.id}/instruments/${instrument}`;
  const query = new URLSearchParams(mechanism ? { mechanism } : {});
  // A section can stop being assessable with no new reading, and so with nothing in its history.
  if (time && watchableOf(watch).source === "assessments") {
    const section = site.sections.find((one) => one.id === id);
    query.set("at", (section ? endOfInterval(section, time) : time).toISOString());
  }
  return `/sites/${site.id}/sections/${id}/assessment${query.size > 0 ? `?${query}` : ""}`;
}

/** An interval's assessment moves on to its last reading, which would leave an earlier link behind. */
function endOfInterval(section: Section, time: Date): Date {
  const length = intervalOf(section);
  return new Date(intervalStart(time.getTime(), length) + length - 1);
}
