export { Climber, hillClimb, type Climb, type ClimbOptions, type Step } from "./climber";
export type { Bar, Move, Neighbour, Transfer } from "./move";
export { MOVES } from "./moves";
export type { Penalties } from "./score";
export type { State } from "./state";
export type { Tour } from "./tour";
