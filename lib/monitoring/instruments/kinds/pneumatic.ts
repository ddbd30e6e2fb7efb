import { z } from "zod";
import { calibrations } from "./common";
import type { GaugeKind } from "./kind";
import { PIEZOMETER, piezometerFields, TIP_FIELD, totalHeadFrom } from "./piezometer";
import { PRESSURE_SHEET, pressureSheetSchema, truePressure } from "./pressure-sheet";

const schema = z.strictObject({
  ...piezometerFields,
  kind: z.literal("pneumatic"),
  calibrations: calibrations(pressureSheetSchema),
});

export const pneumatic = {
  ...PIEZOMETER,
  name: "Pneumatic piezometer",
  schema,
  reduce: totalHeadFrom<z.infer<typeof schema>>(truePressure),
  form: { position: [TIP_FIELD] },
  calibration: PRESSURE_SHEET,
} satisfies GaugeKind<typeof schema>;
