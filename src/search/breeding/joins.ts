import type { Draft } from "../draft";
import type { Prices } from "../prices";
import type { Trip } from "../trip";
import { LEAST_GAIN, overloadAfter, replaced, stretch, type Propose } from "./proposal";
import type { Survey } from "./survey";

/** The neighbours in a load of the same grade that are tried, and the most that are asked to find them. */
const NEIGHBOURS = { tried: 8, asked: 40 };
const LONGEST_STRING = 3;

/**
 * The moves that make a farm follow one of its nearest neighbours, in a load of the same grade. Each cuts the leg
 * behind the farm and the leg ahead of the neighbour, where `way` (1 or -1) says which way along a trip is ahead.
 */
export class Joins {
  /** The price of a litre over a capacity, in distance. */
  private perLitre = 0;

  constructor(
    private readonly draft: Draft,
    private readonly prices: Prices,
    private readonly survey: Survey,
    private readonly propose: Propose,
  ) {}

  improve(farm: number): boolean {
    const { trips, places, roads } = this.draft;
    const { positions } = this.survey;
    const trip = trips[places[farm]];
    const at = positions[farm];
    const neighbours = roads.neighbours(farm);
    this.perLitre = this.prices.perLitreOver() / (trip.costPerDistance || 1);
    const asked = Math.min(NEIGHBOURS.asked, neighbours.length - 1);
    for (let index = 1, tried = 0; index <= asked && tried < NEIGHBOURS.tried; index++) {
      const neighbour = neighbours[index];
      if (places[neighbour] < 0) continue;
      const other = trips[places[neighbour]];
      if (other.grade !== trip.grade) continue;
      tried++;
      const otherAt = positions[neighbour];
      const joined = roads.between(farm, neighbour) - this.penalty(trip, other, 0);
      for (let way = -1; way <= 1; way += 2) {
        if (trip.stops[at - way] === neighbour) continue;
        const behind = legFrom(trip, at, -way);
        for (let otherWay = -1; otherWay <= 1; otherWay += 2) {
          const ahead = legFrom(other, otherAt, otherWay);
          // A move that gains has a new leg that is shorter than an old one beside it, and is found from there.
          if (joined >= Math.max(behind, ahead) || other.stops[otherAt + otherWay] === farm) continue;
          const gain = behind + ahead - joined - LEAST_GAIN;
          if (this.moveTail(trip, at, way, other, otherAt, otherWay, gain)) return true;
          if (this.moveString(trip, at, way, other, otherAt, otherWay, gain)) return true;
        }
      }
    }
    return false;
  }

  /** The two loose ends are joined too. That reverses a stretch of one trip (2-opt), or trades the tails of two. */
  private moveTail(
    trip: Trip,
    at: number,
    way: number,
    other: Trip,
    otherAt: number,
    otherWay: number,
    gain: number,
  ): boolean {
    gain -= this.draft.roads.between(trip.stops[at - way], other.stops[otherAt + otherWay]);
    if (gain <= 0) return false;
    if (trip === other) {
      if (way === otherWay) return false;
      const [first, count] = [Math.min(at, otherAt) + (otherWay > 0 ? 1 : 0), Math.abs(at - otherAt)];
      return this.propose(trip, replaced(trip.farms(), first, 1, count, stretch(trip, first, 1, count).reverse()));
    }
    const litres = this.litresBeyond(trip, at - way, way) - this.litresBeyond(other, otherAt, otherWay);
    if (gain <= this.penalty(trip, other, litres)) return false;
    const mine = stretch(trip, at, way, way > 0 ? trip.size - at + 1 : at);
    const theirs = stretch(other, otherAt + otherWay, otherWay, otherWay > 0 ? other.size - otherAt : otherAt - 1);
    const farms = replaced(trip.farms(), at, way, mine.length, theirs);
    return this.propose(trip, farms, other, replaced(other.farms(), otherAt + otherWay, otherWay, theirs.length, mine));
  }

  /** The farm brings a few that follow it, and the gap behind them closes (Or-opt). */
  private moveString(
    trip: Trip,
    at: number,
    way: number,
    other: Trip,
    otherAt: number,
    otherWay: number,
    gain: number,
  ): boolean {
    const { roads, litres } = this.draft;
    const { stops } = trip;
    const neighbour = other.stops[otherAt];
    const next = other.stops[otherAt + otherWay];
    let moved = 0;
    for (let count = 1, last = at; count <= LONGEST_STRING && last >= 1 && last <= trip.size; count++, last += way) {
      if (stops[last] === neighbour || stops[last] === next) break;
      moved += litres[stops[last]];
      const added = roads.between(stops[last], next) + roads.between(stops[at - way], stops[last + way]);
      if (gain + legFrom(trip, last, way) - added <= this.penalty(trip, other, moved)) continue;
      const rest = replaced(trip.farms(), at, way, count, []);
      const host = trip === other ? rest : other.farms();
      replaced(host, host.indexOf(neighbour) + 1 + otherWay, otherWay, 0, stretch(trip, at, way, count));
      if (trip === other ? this.propose(trip, host) : this.propose(trip, rest, other, host)) return true;
    }
    return false;
  }

  private penalty(from: Trip, to: Trip, litres: number): number {
    return from === to ? 0 : this.perLitre * overloadAfter(from, to, litres);
  }

  /** The litres of the farms past a position. */
  private litresBeyond(trip: Trip, at: number, way: number): number {
    const last = way > 0 ? at : at - 1;
    const aboard = last > 0 ? this.survey.aboard[trip.stops[last]] : 0;
    return way > 0 ? trip.load - aboard : aboard;
  }
}

function legFrom({ legs }: Trip, at: number, way: number): number {
  return legs[way > 0 ? at : at - 1];
}
