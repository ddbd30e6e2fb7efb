import type { Model } from "@/lib/analysis/stability/model/model";
import { fromSi } from "@/lib/common/units";
import { convertInputs } from "@/lib/monitoring/evidence/assessment";
import type { Input } from "@/lib/monitoring/evidence/evidence";
import { convertSection } from "@/lib/monitoring/site/convert";
import { buildModel } from "@/lib/monitoring/site/model";
import type { Section } from "@/lib/monitoring/site/section";
import { waterOf } from "@/lib/monitoring/site/water";
import type { Site } from "@/lib/services/sites/site";

/**
 * Makes a section's models, one for each mechanism, from readings in SI. They are in the site's
 * units both when they are assessed and when they are downloaded, so the two give one number.
 */
export function modelMaker(
  site: Site,
  inSi: Section,
  asFirstReleased = false,
): (inputs: readonly Input[]) => Model[] {
  const convert = fromSi(site.units);
  const section = convertSection(inSi, convert);
  const setting = {
    units: site.units,
    waterUnitWeight: convert(site.waterUnitWeight, "unitWeight"),
  };
  return (inputs) => {
    const water = waterOf(section, convertInputs(inputs, convert), asFirstReleased);
    return section.mechanisms.map((mechanism) => buildModel(setting, section, mechanism, water));
  };
}
