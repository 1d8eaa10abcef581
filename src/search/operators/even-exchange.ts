import type { Random } from "../../helpers/random";
import type { WorkingSolution } from "../solution/working-solution";
import { cheapestPosition } from "./detour";

const DRAWS = 40;
const MOST_EXCHANGED = 5;

/**
 * Two routes exchange a few farms whose litres nearly cancel out. When a tank or a quota is filled to the litre, only
 * such an exchange can gain, and inserting farms one at a time seldom finds it.
 */
export function exchangeEvenly(solution: WorkingSolution, centre: number, random: Random): void {
  const { routeOf, siteOf, routes } = solution;
  const { grades, distances } = solution.data;
  const neighbours = distances.neighbours(centre);
  const partner = neighbours[Math.floor(random.next() ** 2 * neighbours.length)];
  if (routeOf[centre] < 0 || routeOf[partner] < 0 || routeOf[centre] === routeOf[partner]) return;
  const [one, other] = [routes[routeOf[centre]], routes[routeOf[partner]]];
  // Compartments have room grade by grade.
  const harmless = (farm: number): boolean =>
    one.milk || other.milk ? grades[farm] === grades[centre] : grades[farm] <= Math.min(one.grade, other.grade);
  const [mine, theirs] = [one.farms().filter(harmless), other.farms().filter(harmless)];
  if (mine.length === 0 || theirs.length === 0) return;

  const moves = evenest(solution, mine, theirs, random).map((farm) => ({
    farm,
    to: routeOf[farm] === one.index ? other : one,
  }));
  for (const { farm } of moves) solution.unassign(farm);
  for (const { farm, to } of moves) {
    if (solution.admits(to, farm)) solution.insert(farm, to, cheapestPosition(to, siteOf[farm]));
  }
}

/** The best of some random draws, each with at least one farm from either side. */
function evenest({ data, routeOf }: WorkingSolution, mine: number[], theirs: number[], random: Random): number[] {
  const { litres } = data;
  const all = mine.concat(theirs);
  const size = 2 + random.below(MOST_EXCHANGED - 1);
  const drawn: number[] = [];
  let best = drawn;
  let least = Infinity;
  for (let draw = 0; draw < Math.min(DRAWS, all.length * size); draw++) {
    let net = 0;
    for (let index = 0; index < size; index++) {
      const farm = (drawn[index] = random.pick(index === 0 ? mine : index === 1 ? theirs : all));
      if (drawn.indexOf(farm) === index) net += routeOf[farm] === routeOf[mine[0]] ? litres[farm] : -litres[farm];
    }
    if (Math.abs(net) < least) [least, best] = [Math.abs(net), drawn.slice()];
  }
  return [...new Set(best)];
}
