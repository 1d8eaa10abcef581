export { comparePlans, valleyBetween, type PlanDifference, type Valley } from "./compare";
export { neighbourhood, whyStopped, type NeighbourhoodAnswer, type NeighbourhoodOptions } from "./neighbourhood";
export { ablation, firstOrBest, moveStatistics, type TrialOptions } from "./which-moves";
export { whyNot, whyThisMove, type MoveAnswer } from "./why";
