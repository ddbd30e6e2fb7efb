import { z } from "zod";
import { keySchema, textSchema, timeSchema } from "@/lib/common/schemas";
import { DAY } from "@/lib/common/time";

/** The public services that a river gauge can follow. */
export const GAUGE_SERVICES = {
  eccc: {
    name: "Environment Canada",
    station: { name: "Station number", example: "05OJ015", pattern: /^\d{2}[A-Z]{2}\d{3}$/ },
    /** How far back one request can reach. */
    reach: 30 * DAY,
    credit: "Data from Environment and Climate Change Canada.",
  },
  usgs: {
    name: "USGS",
    station: {
      name: "Monitoring location",
      example: "USGS-05082500",
      pattern: /^(USGS-)?\d{8,15}$/,
    },
    reach: 1090 * DAY,
    credit: "Data from the U.S. Geological Survey.",
  },
  ea: {
    name: "Environment Agency",
    station: {
      name: "Level measure",
      example: "1491TH-level-stage-i-15_min-mASD",
      // Metres above a datum. Some measures run downwards from one, or are flows.
      pattern: /^\w[\w-]*-level-[\w-]+-m(ASD|AOD)?$/,
    },
    reach: 28 * DAY,
    credit:
      "This uses Environment Agency flood and river level data from the real-time data API (Beta).",
  },
} as const;
export type GaugeService = keyof typeof GAUGE_SERVICES;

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
    const { pattern, example } = GAUGE_SERVICES[service].station;
    if (pattern.test(station)) return;
    context.addIssue({ code: "custom", path: ["station"], message: `must be like ${example}` });
  });
export type Source = Pick<z.infer<typeof feedSchema>, "service" | "station" | "sensor">;
