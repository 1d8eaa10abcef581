import type { Random } from "../helpers/random";
import { LEFT_OUT, type Draft } from "./draft";
import { tradeEvenly } from "./trade";
import type { Trip } from "./trip";
import { twist } from "./twists";

/** About how many farms the strings hold together, and the most in one. */
const USUAL_RUIN = 11;
const LONGEST_STRING = 10;
/** The shares of ruins that are even trades, that scatter, and that only pick farms of the centre's grade. */
const TRADE_SHARE = 0.2;
const SCATTER_SHARE = 0.15;
const ONE_GRADE_SHARE = 0.65;
/** The share of strings that spare a stretch, and the chance that it ends after each farm. */
const SPARE = { share: 0.5, ending: 0.1 };
const MOST_SCATTERED = 7;
const MOST_RECALLED = 8;

/** Takes some farms around `centre` in hand. */
export function ruin(draft: Draft, centre: number, random: Random): void {
  // Where farms are optional, those that are left out fill the last litres better than a trade does.
  if (draft.mustCollect && random.next() < TRADE_SHARE) return tradeEvenly(draft, centre, random);
  const oneGrade = random.next() < ONE_GRADE_SHARE;
  if (random.next() < SCATTER_SHARE) return scatter(draft, centre, oneGrade, random);
  cutStrings(draft, centre, oneGrade, random);
  // Where nothing nearby is collected, a twist may still send a truck out.
  if (draft.touched.size === 0) draft.touched.add(random.pick(draft.trips));
  twist(draft, centre, random);
}

/** One string of consecutive farms from each of a few trips, after Christiaens and Vanden Berghe (2020). */
function cutStrings(draft: Draft, centre: number, oneGrade: boolean, random: Random): void {
  const { trips, places, grades, touched } = draft;
  const longest = Math.min(LONGEST_STRING, draft.hand.length / Math.max(1, trips.length - draft.idle.length));
  const strings = Math.floor(random.between(1, (4 * USUAL_RUIN) / (1 + longest)));
  let recalls = 1 + random.below(MOST_RECALLED);
  const neighbours = draft.roads.neighbours(centre);
  for (let index = 0; index < neighbours.length && touched.size < Math.min(strings, trips.length); index++) {
    const farm = neighbours[index];
    if (oneGrade && grades[farm] !== grades[centre]) continue;
    if (places[farm] === LEFT_OUT && recalls-- > 0) draft.recall(farm);
    const place = places[farm];
    if (place >= 0 && !touched.has(trips[place])) cutString(draft, trips[place], farm, longest, random);
  }
}

/** A string that passes `farm`. It may spare a stretch in its middle, which lets that stretch move as one. */
function cutString(draft: Draft, trip: Trip, farm: number, longest: number, random: Random): void {
  const length = 1 + Math.floor(random.next() * Math.min(trip.size, longest));
  let spared = 0;
  if (length > 1 && random.next() < SPARE.share) {
    while (length + spared < trip.size && (spared === 0 || random.next() > SPARE.ending)) spared++;
  }
  const span = length + spared;
  const position = trip.positionOf(farm);
  const earliest = Math.max(1, position - span + 1);
  const latest = Math.min(position, trip.size - span + 1);
  const first = earliest + random.below(latest - earliest + 1);
  const before = spared > 0 ? 1 + random.below(length - 1) : 0;
  draft.cut(trip, first + before + spared, first + span - 1);
  draft.cut(trip, first, first + before - 1);
}

/** A few farms from far and wide, which finds the trades of volume that tight quotas and tanks need. */
function scatter(draft: Draft, centre: number, oneGrade: boolean, random: Random): void {
  const neighbours = draft.roads.neighbours(centre);
  const wanted = 2 + random.below(MOST_SCATTERED - 1);
  for (let tries = 5 * wanted; tries > 0 && draft.taken < wanted; tries--) {
    const farm = random.pick(neighbours);
    if (oneGrade && draft.grades[farm] !== draft.grades[centre]) continue;
    const place = draft.places[farm];
    if (place === LEFT_OUT) draft.recall(farm);
    else if (place >= 0) draft.cutFarm(farm);
  }
}
