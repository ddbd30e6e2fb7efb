import { partEndpoints } from "@/lib/entry/http/part-endpoints";
import { datedSectionSchema } from "@/lib/monitoring/site/section";

export const { PUT, DELETE } = partEndpoints("section", datedSectionSchema);
