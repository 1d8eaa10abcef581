// Changes to whole routes, which inserting farms one at a time would never make. The insertions mend what they break.
import type { Random } from "../../helpers/random";
import type { Route } from "../solution/route";
import { LEFT_OUT, type WorkingSolution } from "../solution/working-solution";
import { cheapestPosition } from "./detour";

type Perturbation = (solution: WorkingSolution, route: Route, random: Random, centre: number) => void;

/** Each with its share of the ruins. */
const PERTURBATIONS: readonly { share: number; apply: Perturbation }[] = [
  { share: 0.12, apply: changeTruck },
  { share: 0.08, apply: replaceRoute },
  { share: 0.04, apply: swapTails },
  { share: 0.02, apply: regrade },
  { share: 0.02, apply: (solution, route) => solution.assign(route, route.farms().reverse()) },
];
/** More farms than this are too many to insert well in one go. */
export const MOST_UNASSIGNED = 30;
/** A new route is offered this many tankfuls, so that it has a choice. */
const TANKFULS = 1.5;
const TRIES_FOR_A_LARGER_TRUCK = 2;

/** Perhaps perturbs the first route that was ruined. */
export function perturb(solution: WorkingSolution, centre: number, random: Random): void {
  const { changed, routes } = solution;
  let draw = random.next();
  for (let index = 0; index < PERTURBATIONS.length && draw >= 0; index++) {
    draw -= PERTURBATIONS[index].share;
    if (draw < 0) PERTURBATIONS[index].apply(solution, changed.members[0], random, centre);
  }
  for (let tries = 0; tries < TRIES_FOR_A_LARGER_TRUCK; tries++) {
    takeLargerTruck(solution, changed.members[random.below(changed.size)], random.pick(routes));
  }
}

/** Gives a ruined route more room, if another route can spare its truck at no cost. */
function takeLargerTruck(solution: WorkingSolution, route: Route, other: Route): void {
  const { costClasses } = solution.data;
  const spare = other.capacity > route.capacity && other.load <= route.capacity && !solution.changed.has(other);
  if (spare && costClasses[route.index] === costClasses[other.index]) solution.swapTrucks(route, other);
}

function changeTruck(solution: WorkingSolution, route: Route, random: Random): void {
  const { routes, changed, data } = solution;
  const other = random.next() < 0.5 ? random.pick(routes) : changed.members[changed.size - 1];
  // An extension may tell trucks apart on a route that no probe had.
  const differ = data.instance.extensions ? other !== route : data.types[route.index] !== data.types[other.index];
  if (differ) solution.swapTrucks(route, other);
}

/** Takes off a route its worst milk, which raises its grade; or its better milk; or all of it. */
function regrade(solution: WorkingSolution, route: Route, random: Random): void {
  if (route.size > MOST_UNASSIGNED) return;
  const { grades } = solution.data;
  const worst = Math.max(...route.farms().map((farm) => grades[farm]));
  const taken = random.pick(["worst", "better", "all"]);
  for (let at = route.size; at > 0; at--) {
    const milk = grades[route.stops[at]] === worst ? "worst" : "better";
    if (taken === milk || taken === "all") solution.cut(route, at, at);
  }
}

/** Where farms are optional: any truck gives up its route, and sets out for the farms left out near the centre. */
function replaceRoute(solution: WorkingSolution, _: Route, random: Random, centre: number): void {
  const { mustCollect, grades, litres, distances } = solution.data;
  if (mustCollect) return;
  const route = random.pick(solution.routes);
  const bestWanted = random.next() < 0.5 ? grades[centre] : 0;
  const offered: number[] = [];
  let room = TANKFULS * route.capacity;
  for (const farm of distances.neighbours(centre)) {
    const wanted = grades[farm] >= bestWanted && grades[farm] <= grades[centre] && litres[farm] <= room;
    if (!wanted || solution.routeOf[farm] !== LEFT_OUT || solution.removedCount >= MOST_UNASSIGNED) continue;
    solution.unassign(farm);
    offered.push(farm);
    room -= litres[farm];
  }
  solution.assign(route, []);
  // The first farm alone may not pay for the drive, so it is not given the choice.
  const first = offered.find((farm) => solution.admits(route, farm));
  if (first !== undefined) solution.insert(first, route, 0);
}

/** Two routes exchange their ends where they pass the centre (2-opt*), one way round or the other. */
function swapTails(solution: WorkingSolution, route: Route, random: Random, centre: number): void {
  if (solution.changed.size < 2) return;
  const other = solution.changed.members[1];
  const [head, tail] = splitNear(route, centre);
  const [otherHead, otherTail] = splitNear(other, centre);
  const crossed = random.next() < 0.5;
  solution.assign(route, head.concat(crossed ? otherHead.reverse() : otherTail));
  solution.assign(other, crossed ? tail.reverse().concat(otherTail) : otherHead.concat(tail));
}

function splitNear(route: Route, centre: number): [number[], number[]] {
  const [farms, position] = [route.farms(), cheapestPosition(route, centre)];
  return [farms.slice(0, position), farms.slice(position)];
}
