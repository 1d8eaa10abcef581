import type { FullMove } from "../../move";
import { swap, type Exchange } from "../swap";

/** Any two farms of different routes trade places, whatever their grades. */
export const exchange: FullMove<Exchange> = {
  ...swap,
  name: "exchange",
  neighbours: (state, order, _skipBarred, hopeless) => swap.neighbours(state, order, false, hopeless),
  barred: undefined,
};
