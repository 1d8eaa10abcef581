import type { Result } from "../../model/runs/result";
import { describeFeatures } from "../../model/variants/features";

/** That a bound comes from a relaxation, where this may be why no plan meets it. */
export function relaxationNote({ plan, relaxed, optimal, bound }: Result): string[] {
  if (!relaxed || optimal || !Number.isFinite(bound)) return [];
  return [`The bound is from a relaxation of ${describeFeatures(plan.instance, relaxed)}, and may be out of reach.`];
}
