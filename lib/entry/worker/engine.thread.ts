import type { Model } from "@/lib/analysis/stability/model/model";
import type { Outcome } from "@/lib/monitoring/evidence/outcomes";
import { outcomeOf } from "@/lib/services/assessments/engine";

export default function analyseBatch(models: Model[]): Outcome[] {
  return models.map(outcomeOf);
}
