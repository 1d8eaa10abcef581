import type { Random } from "../../helpers/random";
import type { Farm } from "../../model/instance";
import type { Packing, Tank } from "./packing";

/** The share of moves that start from a tank that breaks a rule. */
const FOCUS = 0.5;
/** The share whose two tanks must hold grades that blend. The others let trucks of two grades exchange all their farms. */
const BLENDING_SHARE = 0.8;
/** The share that loosen only a few farms. Given many, the best split would often just undo the last move. */
const SMALL = { share: 0.2, most: 3 };
const TRIES_FOR_A_PARTNER = 12;
/** The effort of a move before any split is tried, and that of each branch. */
const EFFORT = { move: 0.3, branch: 0.005 };

/** Farms that move as one. */
interface Lot {
  readonly farms: readonly Farm[];
  readonly litres: number;
  readonly grade: number;
  readonly costOfLeaving: number;
  readonly fitsOne: boolean;
  readonly fitsOther: boolean;
  /** The earlier lots that it may not share a tank with. */
  readonly clashes: number;
}

/**
 * The packing's one move: pools two tanks and tries every way to split them again. That covers shifts, swaps, exchanges
 * of several farms and a change of trucks. A set of lots is a number with a bit for each.
 */
export class Repartition {
  private one: Tank;
  private other: Tank;
  private lots: Lot[] = [];
  /** The lots in the first tank: now, and in the cheapest other split so far. */
  private present = 0;
  private best = 0;
  private least = 0;
  /** The lots that try the second tank first, so that ties fall at random. */
  private reversed = 0;
  private branches = 0;
  private readonly anyClash: boolean;

  /** `loose` farms move singly, and the rest of each tank as one lot. `temperature` is the usual loss that a move may make. */
  constructor(
    private readonly packing: Packing,
    private readonly random: Random,
    private readonly loose: number,
    private readonly temperature: number,
  ) {
    this.one = this.other = packing.leftOut;
    this.anyClash = packing.blends.flat().includes(false);
  }

  /** Returns the effort spent. */
  move(): number {
    const { packing, random } = this;
    this.pickTanks();
    const { one, other } = this;
    if (one === other) return EFFORT.move;
    this.makeLots();
    const { lots, present } = this;
    this.least =
      packing.costOfLoad(one, one.load) +
      packing.costOfLoad(other, other.load) +
      packing.costOfQuotas(one, one.load, one.grade, other, other.load, other.grade) -
      this.temperature * Math.log(1 - random.next());
    for (let at = 0; at < lots.length; at++) if (!(present & (1 << at))) this.least += lots[at].costOfLeaving;
    this.best = present;
    this.reversed = random.below(1 << lots.length);
    this.branches = 0;
    this.branch(0, 0, 0, 0, 0, 0, 0);
    if (this.best !== present) {
      const [mine, theirs]: Farm[][] = [[], []];
      lots.forEach((lot, at) => lot.farms.forEach((farm) => (this.best & (1 << at) ? mine : theirs).push(farm)));
      packing.refill(one, mine, other, theirs);
    }
    return EFFORT.move + EFFORT.branch * this.branches;
  }

  /** A tank, and if possible a partner that one of its farms could join. */
  private pickTanks(): void {
    const { packing, random } = this;
    const { tanks, leftOut, violated, blends } = packing;
    const any = (): Tank => tanks[random.below(tanks.length + 1)] ?? leftOut;
    const first = violated.length > 0 && random.next() < FOCUS ? random.pick(violated) : any();
    const farm = first.farms.length > 0 ? random.pick(first.farms) : undefined;
    const mustBlend = random.next() < BLENDING_SHARE;
    let second = first;
    for (let tries = 0; tries < TRIES_FOR_A_PARTNER; tries++) {
      second = any();
      if (second === first) continue;
      if (!farm || second === leftOut) break;
      if (packing.takes(second, farm) && (!mustBlend || second.load === 0 || blends[second.grade][farm.grade.rank]))
        break;
    }
    this.one = first === leftOut ? second : first;
    this.other = first === leftOut ? first : second;
  }

  private makeLots(): void {
    const { one, other, packing, random } = this;
    const movable = (from: Tank, to: Tank): boolean[] => from.farms.map((farm) => packing.takes(to, farm));
    const sides = [movable(one, other), movable(other, one)];
    let unseen = 0;
    for (const side of sides) for (const free of side) if (free) unseen++;
    let wanted = random.next() < SMALL.share ? 1 + random.below(SMALL.most) : this.loose;
    this.lots = [];
    this.present = 0;
    const singles: Farm[][] = [[], []];
    for (let side = 0; side < 2; side++) {
      const tank = side ? other : one;
      const rest: Farm[] = [];
      let free = tank !== packing.leftOut;
      for (let at = 0; at < tank.farms.length; at++) {
        if (sides[side][at] && random.next() * unseen-- < wanted) {
          wanted--;
          singles[side].push(tank.farms[at]);
        } else {
          rest.push(tank.farms[at]);
          free &&= sides[side][at];
        }
      }
      if (rest.length > 0) this.addLot(rest, tank, free);
    }
    for (const farm of singles[0]) this.addLot([farm], one, true);
    for (const farm of singles[1]) this.addLot([farm], other, true);
  }

  private addLot(farms: readonly Farm[], home: Tank, free: boolean): void {
    const { lots, packing, one, other } = this;
    let litres = 0;
    let grade = 0;
    let costOfLeaving = 0;
    let clashes = 0;
    for (const farm of farms) {
      litres += farm.litres;
      grade = Math.max(grade, farm.grade.rank);
      if (other === packing.leftOut) costOfLeaving += packing.costOfLeaving(farm);
      const blends = packing.blends[farm.grade.rank];
      for (let at = 0; this.anyClash && at < lots.length; at++) {
        for (const each of lots[at].farms) if (!blends[each.grade.rank]) clashes |= 1 << at;
      }
    }
    if (home === one) this.present |= 1 << lots.length;
    lots.push({
      farms,
      litres,
      grade,
      costOfLeaving,
      fitsOne: free || home === one,
      fitsOther: free || home === other,
      clashes,
    });
  }

  /** Places the lots from `at` on. `mine` are those before it that went to the first tank. */
  private branch(
    at: number,
    mine: number,
    load: number,
    grade: number,
    otherLoad: number,
    otherGrade: number,
    leaving: number,
  ): void {
    const { packing, one, other, lots } = this;
    this.branches++;
    let cost = packing.costOfLoad(one, load) + packing.costOfLoad(other, otherLoad) + leaving;
    if (cost >= this.least) return;
    if (at === lots.length) {
      if (mine === this.present) return;
      cost += packing.costOfQuotas(one, load, grade, other, otherLoad, otherGrade);
      if (cost < this.least) [this.least, this.best] = [cost, mine];
      return;
    }
    const lot = lots[at];
    for (let turn = 0; turn < 2; turn++) {
      if (((this.reversed >> at) & 1) === turn) {
        if (!lot.fitsOne || lot.clashes & mine) continue;
        this.branch(
          at + 1,
          mine | (1 << at),
          load + lot.litres,
          Math.max(grade, lot.grade),
          otherLoad,
          otherGrade,
          leaving,
        );
      } else if (lot.fitsOther && (other === packing.leftOut || !(lot.clashes & ~mine))) {
        this.branch(
          at + 1,
          mine,
          load,
          grade,
          otherLoad + lot.litres,
          Math.max(otherGrade, lot.grade),
          leaving + lot.costOfLeaving,
        );
      }
    }
  }
}
