import { partEndpoints } from "@/lib/entry/http/part-endpoints";
import { ruleSchema } from "@/lib/monitoring/site/rule";

export const { PUT, DELETE } = partEndpoints("rule", ruleSchema);
