import { NO_TRANSFERS, type FullMove } from "../move";
import { relocate, type Relocation } from "../moves/relocate";
import { label, placeOn } from "../wording/labels";

/** A farm goes to any other place, on its own route or on another. */
export const shift: FullMove<Relocation> = {
  name: "shift",

  *neighbours({ tours }, order) {
    for (const source of order(tours.length)) {
      const from = tours[source];
      for (const at of order(from.farms.length)) {
        const farm = from.farms[at];
        for (const target of order(tours.length)) {
          const to = tours[target];
          const transfers = to === from ? NO_TRANSFERS : [{ farm, from, to }];
          for (const position of order(to.farms.length + 1)) {
            // The gaps on either side of the farm are where it is already.
            if (to !== from || position < at || position > at + 1) yield { from, at, to, position, transfers };
          }
        }
      }
    }
  },

  apply(relocation, state) {
    const { from, at, to, position } = relocation;
    if (to !== from) return relocate.apply(relocation, state);
    const others = from.farms.toSpliced(at, 1);
    return [{ truck: from.truck, farms: others.toSpliced(position > at ? position - 1 : position, 0, from.farms[at]) }];
  },

  farms: ({ from, at }) => [from.farms[at]],

  describe({ from, at, to, position }) {
    const where = to === from ? "within" : `from truck ${from.truck.number} to`;
    return `Shift ${label(from.farms[at])} ${where} truck ${to.truck.number}, ${placeOn(to, position)}`;
  },
};
