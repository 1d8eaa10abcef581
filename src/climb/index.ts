export type { Bar, Move, Neighbour, Transfer } from "./move";
export { MOVES } from "./released";
export { Climber, hillClimb, type Climb, type ClimbOptions, type Step } from "./run/climber";
export type { Penalties } from "./score";
export type { State } from "./state";
