import { list } from "../../helpers/words";
import type { Result } from "../../model/runs/result";

/** That a bound comes from a relaxation, where this may be why no plan meets it. */
export function relaxationNote({ relaxed, optimal, bound }: Result): string[] {
  if (!relaxed || optimal || !Number.isFinite(bound)) return [];
  return [`The bound is from a relaxation of ${list(relaxed)}, and may be out of reach.`];
}
