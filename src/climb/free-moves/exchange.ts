import type { FullMove } from "../move";
import { swap, type Exchange } from "../moves/swap";

/** Any two farms of different routes trade places, whatever their grades. */
export const exchange: FullMove<Exchange> = {
  ...swap,
  name: "exchange",
  barred: undefined,
};
