import { outcomeOf } from "@/lib/services/assessments/engine";
import type { Outcome } from "@/lib/monitoring/evidence/outcomes";
import type { Model } from "@/lib/analysis/stability/model/model";

export default function analyseBatch(models: Model[]): Outcome[] {
  return models.map(outcomeOf);
}
