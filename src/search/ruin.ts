import type { Random } from "../model/random";
import { LEFT_OUT, type Draft } from "./draft";
import type { Tour } from "./tour";
import { P } from "./tune";

/** Takes some farms in hand, mostly around `centre`. */
export function ruin(draft: Draft, centre: number, random: Random): void {
  const draw = random.next();
  if (draw < P.scatter) return scatter(draft, centre, random);
  cutStrings(draft, centre, random);
  if (draft.touched.size === 0) return;
  const tour = draft.touched.members[0];
  const twist = random.next();
  if (twist < P.whole) purify(draft, tour, random);
  else if (twist < P.whole + P.swap)
    swapTrucks(
      draft,
      tour,
      random.next() < 0.5 ? random.pick(draft.tours) : draft.touched.members[draft.touched.size - 1],
    );
  else if (twist < P.whole + P.swap + P.rev) draft.assign(tour, tour.farms().reverse());
  else if (twist < P.whole + P.swap + P.rev + P.tails) swapTails(draft, centre, random);
  for (let tries = 0; tries < P.upgrade; tries++) {
    const mine = draft.touched.members[random.below(draft.touched.size)];
    const other = random.pick(draft.tours);
    if (
      other.capacity > mine.capacity &&
      other.load <= mine.capacity &&
      !draft.touched.has(other) &&
      other.costPerDistance === mine.costPerDistance &&
      other.stops[0] === mine.stops[0]
    )
      swapTrucks(draft, mine, other);
  }
}

/** One string of consecutive farms from each of a few tours, after Christiaens and Vanden Berghe. */
function cutStrings(draft: Draft, centre: number, random: Random): void {
  const { tours, places } = draft;
  const longest = Math.min(P.string, draft.hand.length / Math.max(1, tours.length - draft.idle.length));
  const strings = Math.floor(random.between(1, (4 * P.removed) / (1 + longest)));
  const oneGrade = random.next() < P.oneGrade;
  let recalls = random.below(P.removed);
  const neighbours = draft.roads.neighbours(centre);
  for (let index = 0; index < neighbours.length && draft.touched.size < strings; index++) {
    const farm = neighbours[index];
    if (places[farm] === LEFT_OUT && recalls-- >= 0) draft.recall(farm);
    if (places[farm] < 0) continue;
    const tour = tours[places[farm]];
    if (draft.touched.has(tour) || (oneGrade && draft.grades[farm] !== draft.grades[centre])) continue;
    const length = Math.min(tour.size, Math.floor(random.between(1, Math.min(tour.size, longest) + 1)));
    let spared = 0;
    if (length > 1 && random.next() < P.split) {
      while (length + spared < tour.size && (spared === 0 || random.next() > P.keep)) spared++;
    }
    const span = length + spared;
    const position = tour.positionOf(farm);
    const earliest = Math.max(1, position - span + 1);
    const first = earliest + random.below(Math.min(position, tour.size - span + 1) - earliest + 1);
    const before = spared > 0 ? 1 + random.below(length - 1) : 0;
    draft.cut(tour, first + before + spared, first + span - 1);
    draft.cut(tour, first, first + before - 1);
  }
}

/** A few farms from anywhere, which finds the trades of volume that tight quotas and tanks need. */
function scatter(draft: Draft, centre: number, random: Random): void {
  const neighbours = draft.roads.neighbours(centre);
  for (let left = 2 + random.below(6); left > 0; left--) {
    const farm = random.pick(neighbours);
    const place = draft.places[farm];
    if (place === LEFT_OUT) draft.recall(farm);
    if (place < 0) continue;
    const position = draft.tours[place].positionOf(farm);
    draft.cut(draft.tours[place], position, position);
  }
}

/** Takes all the worst milk off a tour, which raises its grade, or all the better milk. */
function purify(draft: Draft, tour: Tour, random: Random): void {
  const { grade } = tour;
  const worst = random.next() < 0.5;
  if (tour.size > 3 * P.string) return;
  if (random.next() < P.empty) return draft.cut(tour, 1, tour.size);
  for (let at = tour.size; at > 0; at--)
    if ((draft.grades[tour.stops[at]] === grade) === worst) draft.cut(tour, at, at);
}

function swapTrucks(draft: Draft, a: Tour, b: Tour): void {
  if (a === b) return;
  const farms = a.farms();
  draft.assign(a, b.farms());
  draft.assign(b, farms);
}

/** Two tours trade their ends where they pass the centre (2-opt*). */
function swapTails(draft: Draft, centre: number, random: Random): void {
  const a = draft.touched.members[0];
  const b =
    draft.idle.length > 0 && random.next() < P.idle
      ? random.pick(draft.idle)
      : draft.touched.members[1 % draft.touched.size];
  if (a === b) return;
  const halves = (tour: Tour): number[][] => {
    const farms = tour.farms();
    const detour = (at: number): number =>
      draft.roads.between(tour.stops[at], centre) + draft.roads.between(centre, tour.stops[at + 1]) - tour.legs[at];
    let gap = 0;
    for (let at = 1; at <= tour.size; at++) if (detour(at) < detour(gap)) gap = at;
    return [farms.slice(0, gap), farms.slice(gap)];
  };
  const [headA, tailA] = halves(a);
  const [headB, tailB] = halves(b);
  const crossed = random.next() < 0.5;
  draft.assign(a, headA.concat(crossed ? headB.reverse() : tailB));
  draft.assign(b, crossed ? tailA.reverse().concat(tailB) : headB.concat(tailA));
}
