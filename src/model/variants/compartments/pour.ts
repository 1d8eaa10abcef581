// Pours trucks' milk into compartments whose grades are settled, as a flow: milk, to compartment, to grade.
import type { Instance, Truck } from "../../instance";
import { TOLERANCE } from "../../plant";
import { plantBlends } from "../../rules";
import type { Poured } from "./filling";
import type { Layout } from "./kinds";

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
    const inlets = layouts[index].map((admitted, at) => {
      const compartment: Junction = [];
      connect(compartment, grades[admitted[0]], truck.compartments![at]);
      return new Map(admitted.map((rank) => [rank, connect(cans[rank], compartment, Infinity)]));
    });
    return { truck, supplies, inlets };
  });
  for (const rooms of [Array.from(wanted), grades.map(() => Infinity)]) {
    rooms.forEach((room, rank) => {
      outlets[rank].room = Math.max(0, room);
      for (let path; (path = shortestPath(source, sink)).length > 0;) send(path, roomOf(path));
    });
  }
  // With no way out of the source or the sink, no cycle passes through them.
  source.length = sink.length = 0;
  if (!plantBlends(instance.rules)) makeSureOfGrades(trucks.flatMap(({ inlets }) => inlets));
  return trucks.map(({ truck, supplies, inlets }, index) => {
    const admitted = layouts[index];
    const poured = inlets.map((inlet) => grades.map((_, rank) => inlet.get(rank)?.back.room ?? 0));
    supplies.forEach(({ room: spilt }, rank) => {
      if (spilt > 0) poured[placeForSpill(truck, admitted, poured, rank)][rank] += spilt;
    });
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

/** Breadth first, along pipes with room. It is empty if there is none. */
function shortestPath(from: Junction, to: Junction): Pipe[] {
  const reachedBy = new Map<Junction, Pipe | undefined>([[from, undefined]]);
  for (const junction of reachedBy.keys()) {
    for (const pipe of junction) if (pipe.room > 1e-9 && !reachedBy.has(pipe.to)) reachedBy.set(pipe.to, pipe);
    if (reachedBy.has(to)) break;
  }
  const path: Pipe[] = [];
  for (let pipe = reachedBy.get(to); pipe; pipe = reachedBy.get(pipe.back.to)) path.push(pipe);
  return path;
}

function roomOf(path: readonly Pipe[]): number {
  return Math.min(...path.map(({ room }) => room));
}

function send(path: readonly Pipe[], litres: number): void {
  for (const pipe of path) {
    pipe.room -= litres;
    pipe.back.room += litres;
  }
}

/** With its own grade if it can be, or else in any compartment that takes it, or else where most room is left. */
function placeForSpill({ compartments }: Truck, admitted: Layout, poured: Poured, rank: number): number {
  const rooms = poured.map((milk, at) => milk.reduce((room, litres) => room - litres, compartments![at]));
  const own = poured.findLastIndex((milk) => milk[rank] > 0);
  const taking = own >= 0 ? own : admitted.findLastIndex((ranks) => ranks.includes(rank));
  return taking >= 0 ? taking : rooms.indexOf(Math.max(...rooms));
}

/**
 * A compartment that got only better milk would count as that. It gets a drop of its own grade, sent round a cycle that
 * leaves every total as it is. The cycle can reach an empty compartment, hence the second pass.
 */
function makeSureOfGrades(compartments: readonly Map<number, Pipe>[]): void {
  for (const inlets of [...compartments, ...compartments]) {
    const [own, ...better] = inlets.values();
    if (own.back.room > TOLERANCE || better.every(({ back }) => back.room <= TOLERANCE)) continue;
    const path = shortestPath(own.to, own.back.to);
    if (path.length > 0) send([own, ...path], Math.min(DROP, roomOf(path) / 2));
  }
}
