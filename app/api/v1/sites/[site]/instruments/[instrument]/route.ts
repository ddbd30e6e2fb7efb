import { partEndpoints } from "@/lib/entry/http/part-endpoints";
import { instrumentSchema } from "@/lib/monitoring/instruments/instrument";

export const { PUT, DELETE } = partEndpoints("instrument", instrumentSchema);
