import { litres } from "../../helpers/words";
import type { Farm } from "../../model/instance";
import type { Tour } from "../../model/tour";

/** "farm 9 (B, 100 L)". */
export function label(farm: Farm): string {
  return `farm ${farm.id} (${farm.grade.name}, ${litres(farm.litres)})`;
}

/** "after farm 5". */
export function placeOn({ farms }: Tour, position: number): string {
  return position === 0 ? "as its first stop" : `after farm ${farms[position - 1].id}`;
}
