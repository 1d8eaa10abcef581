import { mayBlend, type Instance } from "../../model/instance";
import { sell, shortfallOf, type SalesTerms } from "../../model/plant";
import { featuresOf } from "../../model/variants/features";

const known = new WeakMap<Instance, Buffers | undefined>();

/** One instance's room for selling one set of deliveries after another, so that no neighbour allocates. */
export class Buffers {
  revenue = 0;
  shortfall = 0;
  readonly shortfalls: number[];
  /** By rank, the ranks that may not share its tank. */
  readonly clashing: readonly number[][];
  private readonly delivered: number[];
  private readonly sold: number[];
  private readonly terms: SalesTerms;

  private constructor(instance: Instance) {
    const { grades, rules } = instance;
    // An instance's lists are frozen, and V8 reads frozen lists slowly.
    this.terms = { grades: [...grades], rules };
    this.clashing = [...grades].map((a) => [...grades].flatMap((b) => (mayBlend(instance, a, b) ? [] : b.rank)));
    this.delivered = this.terms.grades.map(() => NaN);
    this.sold = this.delivered.slice();
    this.shortfalls = this.delivered.slice();
  }

  /** Undefined for an instance with variants. */
  static of(instance: Instance): Buffers | undefined {
    if (!known.has(instance))
      known.set(instance, featuresOf(instance).length === 0 ? new Buffers(instance) : undefined);
    return known.get(instance);
  }

  /** Starts again from these litres of each grade. The caller changes them, and then calls `sell`. */
  receive(litres: readonly number[]): number[] {
    const { delivered } = this;
    for (let rank = 0; rank < delivered.length; rank++) delivered[rank] = litres[rank];
    return delivered;
  }

  sell(): this {
    this.revenue = sell(this.terms, this.delivered, this.sold);
    this.shortfall = shortfallOf(this.terms, this.sold, this.shortfalls);
    return this;
  }
}
