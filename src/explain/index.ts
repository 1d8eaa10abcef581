export { checkMove, type MoveCheck } from "./check-move";
export type { Question } from "./question";
