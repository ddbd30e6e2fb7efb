import { z } from "zod";
import { keySchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { environmentAgency } from "./services/environment-agency";
import { environmentCanada } from "./services/environment-canada";
import { usgs } from "./services/usgs";

/** The public services that a river gauge can follow. */
export const GAUGE_SERVICES = { eccc: environmentCanada, usgs, ea: environmentAgency };
export type ServiceId = keyof typeof GAUGE_SERVICES;

export const feedSchema = z
  .strictObject({
    service: keySchema(GAUGE_SERVICES),
    station: textSchema(200),
    /** A USGS `time_series_id`, for a location with more than one stage sensor. */
    sensor: z
      .string()
      .regex(/^[\w-]{1,64}$/, "must be a time series id")
      .optional(),
    everyMinutes: z.int().min(5).max(1440).default(15),
    /** Where to start fetching; by default 28 days ago, or where the feed had got to. */
    from: timeSchema.optional(),
  })
  .superRefine(({ service, station }, context) => {
    const { stationPattern, station: form } = GAUGE_SERVICES[service];
    if (stationPattern.test(station)) return;
    context.addIssue({
      code: "custom",
      path: ["station"],
      message: `must be like ${form.example}`,
    });
  });
export type Source = Pick<z.infer<typeof feedSchema>, "service" | "station" | "sensor">;
