import { ruleSchema } from "@/lib/monitoring/site/rule";
import { partEndpoints } from "@/lib/entry/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("rule", ruleSchema);
