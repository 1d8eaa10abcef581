export { comparePlans, type PlanDifference } from "./compare";
export { landscape, type Landscape, type LandscapeOptions } from "./landscape";
export { neighbourhood, whyStopped, type NeighbourhoodAnswer, type NeighbourhoodOptions } from "./neighbourhood";
export { valleyBetween, type Valley } from "./valley";
export { ablation, firstOrBest, moveStatistics, type TrialOptions } from "./which-moves";
export { whyNot, whyThisMove, type MoveAnswer, type StepAnswer } from "./why";
