import { outcomeOf } from "@/lib/assessments/engine";
import type { Outcome } from "@/lib/monitoring/evidence/outcomes";
import type { Model } from "@/lib/stability/model";

export default function analyseBatch(models: Model[]): Outcome[] {
  return models.map(outcomeOf);
}
