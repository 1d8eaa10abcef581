import type { FullMove } from "../../move";
import { remove, type Removal } from "../remove";

/** Any farm is left uncollected. */
export const drop: FullMove<Removal> = {
  ...remove,
  name: "drop",
  neighbours: (state, order, _skipBarred, hopeless) => remove.neighbours(state, order, false, hopeless),
  barred: undefined,
};
