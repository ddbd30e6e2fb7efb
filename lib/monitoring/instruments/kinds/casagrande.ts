import { z } from "zod";
import { standpipe } from "./standpipe";

/** Its sealed porous tip answers sooner than an open pipe, and it is read in the same way. */
export const casagrande = {
  ...standpipe,
  name: "Casagrande piezometer",
  schema: standpipe.schema.extend({ kind: z.literal("casagrande") }),
};
