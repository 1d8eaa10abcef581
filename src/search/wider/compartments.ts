// A trip with compartments takes the layout that spills least and, of those, the one that its plant likes best.
import type { Instance } from "../../model/instance";
import { excess, TOLERANCE } from "../../model/plant";
import { fillingOf, type Filling } from "../../model/variants/compartments/filling";
import { deliverBy, layoutsFor, type Layout } from "../../model/variants/compartments/layouts";
import { pour } from "../../model/variants/compartments/pour";
import type { Sales } from "./sales";
import type { Stowage, WideTrip } from "./trip";

export class Compartments {
  /** By truck, and by a number whose bits are the grades aboard. */
  private readonly layouts: Map<number, readonly Layout[]>[];
  private readonly milk: Float64Array;
  private readonly delivered: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly instance: Instance) {
    this.layouts = instance.trucks.map(() => new Map());
    [this.milk, this.delivered, this.scratch] = [0, 1, 2].map(() => new Float64Array(instance.grades.length));
  }

  /** With some more litres of a grade aboard. `counted` is what the plant's totals hold for the trip. */
  stow(trip: WideTrip, litres: number, grade: number, sales: Sales, counted: Float64Array, into: Stowage): void {
    const { milk, delivered } = this;
    let aboard = 0;
    for (let rank = milk.length - 1; rank >= 0; rank--) {
      milk[rank] = trip.milk[rank] + (rank === grade ? litres : 0);
      aboard = 2 * aboard + (milk[rank] > 0 ? 1 : 0);
    }
    const layouts = this.layouts[trip.index].get(aboard) ?? this.listLayouts(trip, aboard);
    const blendsDown = this.instance.rules.blending === "trucks";
    let least = Infinity;
    let shortfall = Infinity;
    let revenue = -Infinity;
    for (let index = 0; index < layouts.length; index++) {
      const spilt = deliverBy(layouts[index], milk, delivered, this.scratch);
      if (spilt > least + TOLERANCE / 2) continue;
      if (blendsDown && spilt < TOLERANCE) this.blendDown(layouts[index], sales, counted);
      sales.sell(counted, delivered);
      const nearer = spilt < least - TOLERANCE / 2 ? 1 : shortfall - sales.shortfall;
      if (nearer < -TOLERANCE / 2 || (nearer < TOLERANCE / 2 && sales.revenue <= revenue)) continue;
      least = spilt;
      shortfall = sales.shortfall;
      revenue = sales.revenue;
      for (let rank = 0; rank < delivered.length; rank++) into.delivered[rank] = delivered[rank];
      into.layout = layouts[index];
    }
    into.overload = excess(least, 0);
  }

  fillingOf({ truck, milk, stowage }: WideTrip): Filling {
    return fillingOf(this.instance, pour(this.instance, [{ truck, milk }], [stowage.layout!], stowage.delivered)[0]);
  }

  /** Where the plant may not sell better milk as worse, a quota has to be made up in a compartment with room left. */
  private blendDown({ holds }: Layout, { market, delivered: received }: Sales, counted: Float64Array): void {
    const { delivered } = this;
    const missing = (rank: number): number =>
      market.grades[rank].quota - received[rank] + counted[rank] - delivered[rank];
    for (let to = holds.length - 1; to > 0; to--) {
      const { grade, room, order } = holds[to];
      for (let from = to - 1; from >= 0 && missing(grade) > 0; from--) {
        const better = holds[from];
        if (better.grade === grade || !better.order.every((rank) => order.includes(rank))) continue;
        const litres = Math.min(missing(grade), room - delivered[grade], delivered[better.grade]);
        if (litres <= 0) continue;
        delivered[better.grade] -= litres;
        delivered[grade] += litres;
      }
    }
  }

  private listLayouts({ truck, index }: WideTrip, aboard: number): readonly Layout[] {
    const ranks = [...this.milk.keys()].filter((rank) => this.milk[rank] > 0);
    const layouts = layoutsFor(this.instance, truck.compartments!, ranks);
    this.layouts[index].set(aboard, layouts);
    return layouts;
  }
}
