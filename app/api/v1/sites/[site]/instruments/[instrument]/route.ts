import { instrumentSchema } from "@/lib/monitoring/instruments/instrument";
import { partEndpoints } from "@/lib/entry/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("instrument", instrumentSchema);
