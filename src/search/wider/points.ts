// Which collection points a farm is offered, and the ruins that open and close them.
import { haulCost, withinReach } from "../../model/variants/points";
import { LEFT_OUT } from "../draft";
import { MOST_IN_HAND } from "../twists";
import { Tactic } from "./tactic";

/** A farm is offered so many of its nearest points, besides those at which a trip stops already. */
const NEAREST = 3;
/** The shares of ruins that open a point or close one, and the share of openings that pick any point at all. */
const SHARE = { opening: 0.1, closing: 0.05, anyPoint: 0.25 };
/** The share of iterations in which farms haul on a whim, and the chance of each. It may pay only with a later farm. */
const WHIM = { share: 0.15, chance: 0.3 };
const MOST_LURED = 14;
const NONE = 0;

export class Points extends Tactic {
  /** The point that the next farm within its reach must use. One farm alone would seldom pay for going there. */
  private lure = NONE;
  private barred = NONE;
  private whimsical = false;
  private readonly nearest: number[][] = [];

  override start(): void {
    this.lure = this.barred = NONE;
    this.whimsical = false;
  }

  override ruin(centre: number): boolean {
    const { draft, random } = this;
    this.start();
    this.whimsical = random.next() < WHIM.share;
    const draw = random.next();
    if (draw < SHARE.opening) this.open(centre);
    else if (draw > 1 - SHARE.closing && draft.places[centre] >= 0 && draft.where[centre] !== centre) {
      this.gatherUsers((this.barred = draft.where[centre]));
      if (random.next() < 0.5) this.open(centre);
    }
    return draft.taken > 0 && random.next() < 0.5;
  }

  /** The point that a farm has to use, if any. Asking uses the lure up. */
  lureFor(farm: number): number {
    const { lure, random } = this;
    if (this.whimsical && random.next() < WHIM.chance) return random.pick(this.nearestTo(farm)) ?? NONE;
    if (lure === NONE || this.costOf(farm, lure) === Infinity) return NONE;
    this.lure = NONE;
    return lure;
  }

  nearestTo(farm: number): readonly number[] {
    const { roads, firstPoint, instance } = this.draft;
    return (this.nearest[farm] ??= instance.points
      .map((_, index) => firstPoint + index)
      .filter((point) => withinReach(instance, roads.between(farm, point)))
      .sort((a, b) => roads.between(farm, a) - roads.between(farm, b))
      .slice(0, NEAREST));
  }

  /** Hauling and opening. A point that only this ruin has emptied is offered free, or its farms could never return. */
  costOf(farm: number, point: number): number {
    const { roads, instance, totals, committed, firstPoint } = this.draft;
    const way = roads.between(farm, point);
    if (point === this.barred || !withinReach(instance, way)) return Infinity;
    const open = totals.users[point - firstPoint] > 0 || committed.totals.users[point - firstPoint] > 0;
    return haulCost(instance, way) + (open ? 0 : this.draft.pointAt(point).openingCost);
  }

  private open(centre: number): void {
    const { draft, random } = this;
    const near = this.nearestTo(centre);
    const anywhere = near.length === 0 || random.next() < SHARE.anyPoint;
    this.lure = anywhere ? draft.firstPoint + random.below(draft.instance.points.length) : random.pick(near);
    const reached = this.costOf(centre, this.lure) < Infinity;
    const farms = draft.roads.neighbours(reached && random.next() < 0.5 ? centre : this.lure);
    for (const farm of farms.subarray(0, 1 + random.below(MOST_LURED))) {
      if (draft.places[farm] >= 0) draft.cutFarm(farm);
      else if (draft.places[farm] === LEFT_OUT) draft.recall(farm);
    }
  }

  private gatherUsers(point: number): void {
    const { draft } = this;
    if (draft.totals.users[point - draft.firstPoint] > MOST_IN_HAND) return;
    for (let farm = draft.where.indexOf(point); farm >= 0; farm = draft.where.indexOf(point, farm + 1)) {
      if (draft.places[farm] >= 0) draft.cutFarm(farm);
    }
  }
}
