import { sum } from "../../helpers/sum";
import { canReach, mayBlend, type Farm, type Instance } from "../../model/instance";
import { excess, sell } from "../../model/plant";
import { meanLitresOf, strandedLitres } from "../../model/runs/ranking";

/** By truck: its farms, in no order. */
export type Loads = readonly (readonly Farm[])[];

/** By truck: the rank of the grade that it is to deliver. */
export type Targets = readonly number[];

export interface Tank {
  /** Of its truck. The farms that are left out are in a tank with none. */
  readonly index?: number;
  readonly capacity: number;
  farms: readonly Farm[];
  load: number;
  /** The rank of its worst milk. */
  grade: number;
  /** What a litre over its capacity costs. */
  weight: number;
}

/** A broken rule gains this much weight at a time, and a kept one loses this share of what it has gained. */
const WEIGHT = { gain: 0.5, fade: 0.1 };
/** What it costs to break a rule at all, in usual farms. Without it, ten litres in one place equal one in each of ten. */
const FIXED_PENALTY = 0.02;

/**
 * Which truck carries which farm, with no regard to roads. Access and forbidden blends are always kept. Each other
 * rule has a weight of its own that grows while it is broken, until breaking another is cheaper.
 */
export class Packing {
  readonly tanks: readonly Tank[];
  readonly leftOut: Tank;
  readonly meanLitres: number;
  /** By the ranks of two grades: whether they may share a tank. */
  readonly blends: readonly (readonly boolean[])[];
  /** The tanks that break a rule. */
  violated: Tank[] = [];
  /** In litres, without weights. */
  violation = 0;
  private readonly fixedPenalty: number;
  /** The litres that no quota needs. */
  private readonly spare: number;
  private readonly mustCollect: boolean;
  private readonly delivered: Float64Array;
  private readonly trial: Float64Array;
  private readonly sold: Float64Array;
  private readonly quotaWeights: Float64Array;
  private readonly farmWeights: Float64Array;

  /** With targets, a truck takes only milk that may ride in a load of its grade. Other milk is left out. */
  constructor(
    private readonly instance: Instance,
    loads: Loads,
    private readonly targets?: Targets,
  ) {
    const { trucks, grades, farms } = instance;
    this.meanLitres = meanLitresOf(instance);
    this.fixedPenalty = FIXED_PENALTY * this.meanLitres;
    this.spare = Math.max(0, sum(farms, (farm) => farm.litres) - sum(grades, (grade) => grade.quota));
    this.mustCollect = instance.rules.collect === "all";
    this.blends = grades.map((a) => grades.map((b) => mayBlend(instance, a, b)));
    this.delivered = new Float64Array(grades.length);
    this.trial = new Float64Array(grades.length);
    this.sold = new Float64Array(grades.length);
    this.quotaWeights = new Float64Array(grades.length).fill(1);
    this.farmWeights = new Float64Array(farms.length + 1).fill(1);
    this.tanks = trucks.map(({ capacity }, index) => emptyTank(index, capacity));
    this.leftOut = emptyTank(undefined, Infinity);
    for (const [index, tank] of this.tanks.entries())
      fill(
        tank,
        loads[index].filter((farm) => this.takes(tank, farm)),
      );
    const aboard = new Set(this.loads().flat());
    fill(
      this.leftOut,
      farms.filter((farm) => !aboard.has(farm)),
    );
    this.addUp();
  }

  loads(): Loads {
    return this.tanks.map((tank) => tank.farms);
  }

  /** Whether the tank could take the farm if it were empty. */
  takes({ index, capacity }: Tank, farm: Farm): boolean {
    if (index === undefined) return true;
    const [milk, target] = [farm.grade.rank, this.targets?.[index]];
    if (target !== undefined && (milk > target || !this.blends[milk][target])) return false;
    return excess(farm.litres, capacity) === 0 && canReach(this.instance.trucks[index], farm);
  }

  refill(one: Tank, farms: readonly Farm[], other: Tank, otherFarms: readonly Farm[]): void {
    fill(one, farms);
    fill(other, otherFarms);
    this.addUp();
  }

  costOfLoad(tank: Tank, load: number): number {
    const over = excess(load, tank.capacity);
    return over > 0 ? tank.weight * (over + this.fixedPenalty) : 0;
  }

  costOfLeaving(farm: Farm): number {
    return this.mustCollect ? this.farmWeights[farm.node] * (farm.litres + this.fixedPenalty) : 0;
  }

  /** What the quotas would cost if two tanks held other loads. The first must be a truck's. */
  costOfQuotas(one: Tank, load: number, grade: number, other: Tank, otherLoad: number, otherGrade: number): number {
    const { trial, sold, delivered, instance } = this;
    for (let rank = 0; rank < trial.length; rank++) trial[rank] = delivered[rank];
    trial[this.rankOf(one, one.grade)] -= one.load;
    trial[this.rankOf(one, grade)] += load;
    if (other !== this.leftOut) {
      trial[this.rankOf(other, other.grade)] -= other.load;
      trial[this.rankOf(other, otherGrade)] += otherLoad;
    }
    sell(instance, trial, sold);
    let cost = 0;
    for (let rank = 0; rank < sold.length; rank++) {
      const missed = this.missed(rank);
      if (missed > 0) cost += this.quotaWeights[rank] * (missed + this.fixedPenalty);
    }
    return cost;
  }

  updateWeights(): void {
    const { quotaWeights, farmWeights, sold, instance } = this;
    const next = (weight: number, broken: boolean): number =>
      broken ? weight + WEIGHT.gain : weight - (weight - 1) * WEIGHT.fade;
    sell(instance, this.delivered, sold);
    for (const { rank } of instance.grades) quotaWeights[rank] = next(quotaWeights[rank], this.missed(rank) > 0);
    for (const tank of [...this.tanks, this.leftOut]) {
      tank.weight = next(tank.weight, excess(tank.load, tank.capacity) > 0);
      for (const { node } of tank.farms) farmWeights[node] = next(farmWeights[node], tank === this.leftOut);
    }
  }

  /** A grade that has more than the other quotas can spare is wrong too. Counting that lets grades be settled one by one. */
  private missed(rank: number): number {
    const { quota } = this.instance.grades[rank];
    return excess(quota, this.sold[rank]) + excess(this.sold[rank], quota + this.spare);
  }

  /** With targets, a truck counts as its target grade from the start, or the first farm of that grade would spoil it. */
  private rankOf(tank: Tank, worstAboard: number): number {
    return this.targets ? this.targets[tank.index!] : worstAboard;
  }

  private addUp(): void {
    const { delivered, sold, instance, leftOut } = this;
    delivered.fill(0);
    this.violated = [];
    this.violation = 0;
    for (const tank of this.tanks) {
      delivered[this.rankOf(tank, tank.grade)] += tank.load;
      const over = excess(tank.load, tank.capacity);
      if (over > 0) this.violated.push(tank);
      this.violation += over;
    }
    if (this.mustCollect && leftOut.farms.length > 0) {
      this.violated.push(leftOut);
      for (const farm of leftOut.farms) this.violation += strandedLitres(farm.litres, this.meanLitres);
    }
    sell(instance, delivered, sold);
    for (let rank = 0; rank < sold.length; rank++) this.violation += excess(instance.grades[rank].quota, sold[rank]);
  }
}

function emptyTank(index: number | undefined, capacity: number): Tank {
  return { index, capacity, farms: [], load: 0, grade: 0, weight: 1 };
}

function fill(tank: Tank, farms: readonly Farm[]): void {
  tank.farms = farms;
  tank.load = tank.grade = 0;
  for (let at = 0; at < farms.length; at++) {
    tank.load += farms[at].litres;
    tank.grade = Math.max(tank.grade, farms[at].grade.rank);
  }
}
