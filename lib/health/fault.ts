import { z } from "zod";

/** One or two failures are a blip, which the retries are for. */
export const FAILURES_IN_A_FAULT = 3;

/** Something that keeps failing. */
export const faultSchema = z.object({ since: z.date(), failures: z.int(), error: z.string() });
export type Fault = z.infer<typeof faultSchema>;
