import type { Grade } from "../../model/instance";
import { gradeColour } from "../figure";

/** For what stands for no one grade. It is legible on light and on dark paper. */
export const NEUTRAL = "#8A94A0";

export function loadColour(grade: Grade | undefined): string {
  return grade ? gradeColour(grade) : NEUTRAL;
}
