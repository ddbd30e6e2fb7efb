import { instrumentSchema } from "@/lib/instruments/instrument";
import { partEndpoints } from "@/lib/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("instrument", instrumentSchema);
