import type { Random } from "../../helpers/random";
import type { Route } from "../solution/route";
import { LEFT_OUT, type WorkingSolution } from "../solution/working-solution";
import { exchangeEvenly } from "./even-exchange";
import { perturb } from "./perturbations";

/** About how many farms the strings hold together, and the most in one. */
const MEAN_REMOVED = 11;
const LONGEST_STRING = 10;
/** The shares of ruins that are even exchanges, that are random removals, and that only pick the centre's grade. */
const SHARE = { exchange: 0.2, random: 0.15, oneGrade: 0.65 };
/** The share of strings that are split, and the chance that the part that stays ends after each farm. */
const SPLIT = { share: 0.5, ending: 0.1 };
const MOST_AT_RANDOM = 7;
const MOST_LEFT_OUT = 8;

/** Unassigns some farms around `centre`. */
export function removeAround(solution: WorkingSolution, centre: number, random: Random): void {
  // Where farms are optional, those that are left out fill the last litres better than an exchange does.
  if (solution.data.mustCollect && random.next() < SHARE.exchange) return exchangeEvenly(solution, centre, random);
  const oneGrade = random.next() < SHARE.oneGrade;
  if (random.next() < SHARE.random) return removeAtRandom(solution, centre, oneGrade, random);
  removeStrings(solution, centre, oneGrade, random);
  // Where nothing nearby is collected, a perturbation may still send a truck out.
  if (solution.changed.size === 0) solution.changed.add(random.pick(solution.routes));
  perturb(solution, centre, random);
}

/** Adjacent string removal, after Christiaens and Vanden Berghe (2020): one string from each of a few routes. */
function removeStrings(solution: WorkingSolution, centre: number, oneGrade: boolean, random: Random): void {
  const { routes, routeOf, changed } = solution;
  const { grades, farmCount, distances } = solution.data;
  const longest = Math.min(LONGEST_STRING, farmCount / Math.max(1, routes.length - solution.idle.count));
  const strings = Math.floor(random.between(1, (4 * MEAN_REMOVED) / (1 + longest)));
  let leftOut = 1 + random.below(MOST_LEFT_OUT);
  const neighbours = distances.neighbours(centre);
  for (let index = 0; index < neighbours.length && changed.size < Math.min(strings, routes.length); index++) {
    const farm = neighbours[index];
    if (oneGrade && grades[farm] !== grades[centre]) continue;
    if (routeOf[farm] === LEFT_OUT && leftOut-- > 0) solution.unassign(farm);
    const place = routeOf[farm];
    if (place >= 0 && !changed.has(routes[place])) removeString(solution, routes[place], farm, longest, random);
  }
}

/** A string that passes `farm`. A split string leaves a stretch in its middle. */
function removeString(solution: WorkingSolution, route: Route, farm: number, longest: number, random: Random): void {
  const length = 1 + Math.floor(random.next() * Math.min(route.size, longest));
  let kept = 0;
  if (length > 1 && random.next() < SPLIT.share) {
    while (length + kept < route.size && (kept === 0 || random.next() > SPLIT.ending)) kept++;
  }
  const span = length + kept;
  const position = route.positionOf(farm);
  const earliest = Math.max(1, position - span + 1);
  const latest = Math.min(position, route.size - span + 1);
  const first = earliest + random.below(latest - earliest + 1);
  const before = kept > 0 ? 1 + random.below(length - 1) : 0;
  solution.cut(route, first + before + kept, first + span - 1);
  solution.cut(route, first, first + before - 1);
}

/** A few farms from a wide neighbourhood, which finds the exchanges of volume that tight quotas and tanks need. */
function removeAtRandom(solution: WorkingSolution, centre: number, oneGrade: boolean, random: Random): void {
  const { grades, distances } = solution.data;
  const neighbours = distances.neighbours(centre);
  const wanted = 2 + random.below(MOST_AT_RANDOM - 1);
  for (let tries = 5 * wanted; tries > 0 && solution.removedCount < wanted; tries--) {
    const farm = random.pick(neighbours);
    if (!oneGrade || grades[farm] === grades[centre]) solution.unassign(farm);
  }
}
