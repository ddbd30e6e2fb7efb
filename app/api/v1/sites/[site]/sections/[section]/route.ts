import { datedSectionSchema } from "@/lib/domain/site/section";
import { partEndpoints } from "@/lib/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("section", datedSectionSchema);
