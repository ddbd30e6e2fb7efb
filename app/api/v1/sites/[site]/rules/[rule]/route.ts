import { ruleSchema } from "@/lib/domain/site/rule";
import { partEndpoints } from "@/lib/http/part-endpoints";

export const { PUT, DELETE } = partEndpoints("rule", ruleSchema);
