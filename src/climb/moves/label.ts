import type { Farm } from "../../model/instance";
import { litres } from "../../model/words";

/** "farm 9 (B, 100 L)". */
export function label(farm: Farm): string {
  return `farm ${farm.id} (${farm.grade.name}, ${litres(farm.litres)})`;
}
