import { searchOf } from "@/components/shared/period/query";
import { isoOf } from "@/lib/common/iso";

export function instrumentHref(site: string, instrument: string): string {
  return `/sites/${site}/instruments/${instrument}`;
}

/** Without a time, the present assessment; without a mechanism, the lowest. */
export function assessmentHref(
  site: string,
  section: string,
  mechanism?: string,
  at?: number,
): string {
  const search = searchOf({ mechanism, at: at === undefined ? undefined : isoOf(at) });
  return `/sites/${site}/sections/${section}/assessment${search}`;
}
