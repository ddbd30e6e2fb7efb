import { datedSectionSchema } from "@/lib/monitoring/site/section";
import { partEndpoints } from "@/lib/entry/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("section", datedSectionSchema);
