import type { Random } from "../helpers/random";
import type { Draft } from "./draft";
import { nearestLeg } from "./gap";

const DRAWS = 40;
const MOST_TRADED = 5;

/**
 * Two trips trade a few farms whose litres nearly cancel out. When a tank or a quota is filled to the litre, only such
 * a trade can gain, and putting farms back one at a time seldom finds it.
 */
export function tradeEvenly(draft: Draft, centre: number, random: Random): void {
  const { places, trips, grades, roads } = draft;
  const neighbours = roads.neighbours(centre);
  const partner = neighbours[Math.floor(random.next() ** 2 * neighbours.length)];
  if (places[centre] < 0 || places[partner] < 0 || places[centre] === places[partner]) return;
  const [one, other] = [trips[places[centre]], trips[places[partner]]];
  const harmless = (farm: number): boolean => grades[farm] <= Math.min(one.grade, other.grade);
  const [mine, theirs] = [one.farms().filter(harmless), other.farms().filter(harmless)];
  if (mine.length === 0 || theirs.length === 0) return;

  const traded = evenest(draft, mine, theirs, random).map((farm) => ({
    farm,
    to: places[farm] === one.index ? other : one,
  }));
  for (const { farm } of traded) draft.cutFarm(farm);
  for (const { farm, to } of traded) if (draft.admits(to, farm)) draft.insert(farm, to, nearestLeg(roads, to, farm));
}

/** The best of some random draws, each with at least one farm from either side. */
function evenest({ litres, places }: Draft, mine: number[], theirs: number[], random: Random): number[] {
  const all = mine.concat(theirs);
  const size = 2 + random.below(MOST_TRADED - 1);
  const drawn: number[] = [];
  let best = drawn;
  let least = Infinity;
  for (let draw = 0; draw < Math.min(DRAWS, all.length * size); draw++) {
    let net = 0;
    for (let index = 0; index < size; index++) {
      const farm = (drawn[index] = random.pick(index === 0 ? mine : index === 1 ? theirs : all));
      if (drawn.indexOf(farm) === index) net += places[farm] === places[mine[0]] ? litres[farm] : -litres[farm];
    }
    if (Math.abs(net) < least) [least, best] = [Math.abs(net), drawn.slice()];
  }
  return [...new Set(best)];
}
