// Pours trucks' milk into compartments whose grades are settled, as a flow: milk, to compartment, to grade.
import type { Instance, Truck } from "../../instance";
import { TOLERANCE } from "../../plant";
import { plantBlends } from "../../rules";
import type { Poured } from "./filling";
import type { Admitted, Layout } from "./layouts";

/** What a truck has collected, by rank. */
export interface Load {
  readonly truck: Truck;
  readonly milk: ArrayLike<number>;
}

interface Pipe {
  readonly to: Junction;
  room: number;
  back: Pipe;
}
type Junction = Pipe[];

/** Litres of a compartment's own grade that make sure of that grade. */
const DROP = 1;

/**
 * First the `wanted` litres of each grade, even if better milk must go in with worse for that, and then the best
 * grades that the rest can have. What does not fit is poured in all the same.
 */
export function pour(
  instance: Instance,
  loads: readonly Load[],
  layouts: readonly Layout[],
  wanted: ArrayLike<number> = [],
): Poured[] {
  const [source, sink]: Junction[] = [[], []];
  const grades = instance.grades.map((): Junction => []);
  const outlets = grades.map((grade) => connect(grade, sink, 0));
  const trucks = loads.map(({ truck, milk }, index) => {
    const cans = grades.map((): Junction => []);
    const supplies = cans.map((can, rank) => connect(source, can, milk[rank]));
    const inlets = layouts[index].admitted.map((admitted, at) => {
      const compartment: Junction = [];
      connect(compartment, grades[admitted[0]], truck.compartments![at]);
      return new Map(admitted.map((rank) => [rank, connect(cans[rank], compartment, Infinity)]));
    });
    return { truck, supplies, inlets };
  });
  for (const rooms of [Array.from(wanted), grades.map(() => Infinity)]) {
    rooms.forEach((room, rank) => {
      outlets[rank].room = Math.max(0, room);
      while (augment(source, sink));
    });
  }
  return trucks.map(({ truck, supplies, inlets }, index) => {
    const { admitted } = layouts[index];
    const poured = inlets.map((inlet) => grades.map((_, rank) => inlet.get(rank)?.back.room ?? 0));
    supplies.forEach(({ room: spilt }, rank) => {
      if (spilt > 0) poured[placeForSpill(truck, admitted, poured, rank)][rank] += spilt;
    });
    if (!plantBlends(instance.rules)) admitted.forEach((_, at) => makeSureOfGrade(admitted, poured, at));
    return poured;
  });
}

function connect(from: Junction, to: Junction, room: number): Pipe {
  const pipe = { to, room } as Pipe;
  pipe.back = { to: from, room: 0, back: pipe };
  from.push(pipe);
  to.push(pipe.back);
  return pipe;
}

/** Sends what it can along a shortest path, if there is one. */
function augment(source: Junction, sink: Junction): boolean {
  const reachedBy = new Map<Junction, Pipe | undefined>([[source, undefined]]);
  for (const junction of reachedBy.keys()) {
    for (const pipe of junction) if (pipe.room > 1e-9 && !reachedBy.has(pipe.to)) reachedBy.set(pipe.to, pipe);
    if (reachedBy.has(sink)) break;
  }
  const path: Pipe[] = [];
  for (let pipe = reachedBy.get(sink); pipe; pipe = reachedBy.get(pipe.back.to)) path.push(pipe);
  const litres = Math.min(...path.map(({ room }) => room));
  for (const pipe of path) {
    pipe.room -= litres;
    pipe.back.room += litres;
  }
  return path.length > 0;
}

/** With its own grade if it can be, or else in any compartment that takes it, or else where most room is left. */
function placeForSpill({ compartments }: Truck, admitted: readonly Admitted[], poured: Poured, rank: number): number {
  const rooms = poured.map((milk, at) => milk.reduce((room, litres) => room - litres, compartments![at]));
  const own = poured.findLastIndex((milk) => milk[rank] > 0);
  const taking = own >= 0 ? own : admitted.findLastIndex((ranks) => ranks.includes(rank));
  return taking >= 0 ? taking : rooms.indexOf(Math.max(...rooms));
}

/** A compartment that got only better milk would count as that. It trades a drop with one that has its grade. */
function makeSureOfGrade(admitted: readonly Admitted[], poured: number[][], at: number): void {
  const [own, milk] = [admitted[at][0], poured[at]];
  if (milk[own] > TOLERANCE) return;
  for (const better of admitted[at].filter((rank) => milk[rank] > TOLERANCE)) {
    const donor = poured.find((other, to) => other[own] > TOLERANCE && admitted[to].includes(better));
    if (!donor) continue;
    const drop = Math.min(DROP, donor[own] / 2, milk[better]);
    [donor[own], donor[better]] = [donor[own] - drop, donor[better] + drop];
    [milk[own], milk[better]] = [milk[own] + drop, milk[better] - drop];
    return;
  }
}
