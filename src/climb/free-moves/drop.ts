import type { FullMove } from "../move";
import { remove, type Removal } from "../moves/remove";

/** Any farm is left uncollected. */
export const drop: FullMove<Removal> = {
  ...remove,
  name: "drop",
  barred: undefined,
};
