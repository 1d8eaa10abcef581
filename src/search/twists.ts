// Changes to whole routes, which putting farms back one at a time would never make. Recreate mends what they break.
import type { Random } from "../model/random";
import { LEFT_OUT, type Draft } from "./draft";
import type { Tour } from "./tour";
import { nearestLeg } from "./trade";

type Twist = (draft: Draft, tour: Tour, random: Random, centre: number) => void;

/** Each with its share of the ruins. */
const TWISTS: readonly { share: number; apply: Twist }[] = [
  { share: 0.12, apply: changeTruck },
  { share: 0.08, apply: redirect },
  { share: 0.04, apply: swapTails },
  { share: 0.02, apply: regrade },
  { share: 0.02, apply: (draft, tour) => draft.assign(tour, tour.farms().reverse()) },
];
/** More farms than this are too many to put back well in one go. */
const MOST_IN_HAND = 30;
/** A redirected truck is offered this many tankfuls, so that it has a choice. */
const OFFER = 1.5;
const TRIES_FOR_A_LARGER_TRUCK = 2;

/** Perhaps twists the first tour that the ruin touched. */
export function twist(draft: Draft, centre: number, random: Random): void {
  const { touched, tours } = draft;
  let draw = random.next();
  for (let index = 0; index < TWISTS.length && draw >= 0; index++) {
    draw -= TWISTS[index].share;
    if (draw < 0) TWISTS[index].apply(draft, touched.members[0], random, centre);
  }
  for (let tries = 0; tries < TRIES_FOR_A_LARGER_TRUCK; tries++) {
    takeLargerTruck(draft, touched.members[random.below(touched.size)], random.pick(tours));
  }
}

/** Gives a ruined tour more room, if another tour can spare its truck at no cost. */
function takeLargerTruck(draft: Draft, tour: Tour, other: Tour): void {
  const spare = other.capacity > tour.capacity && other.load <= tour.capacity && !draft.touched.has(other);
  if (spare && tour.drivesLike(other)) swapTrucks(draft, tour, other);
}

function changeTruck(draft: Draft, tour: Tour, random: Random): void {
  const other = random.next() < 0.5 ? random.pick(draft.tours) : draft.touched.members[draft.touched.size - 1];
  if (other !== tour && !draft.alike(tour, other)) swapTrucks(draft, tour, other);
}

function swapTrucks(draft: Draft, one: Tour, other: Tour): void {
  const farms = one.farms();
  draft.assign(one, other.farms());
  draft.assign(other, farms);
}

/** Takes off a tour its worst milk, which raises its grade; or its better milk; or all of it. */
function regrade(draft: Draft, tour: Tour, random: Random): void {
  if (tour.size > MOST_IN_HAND) return;
  const { grade } = tour;
  const taken = random.pick(["worst", "better", "all"]);
  for (let at = tour.size; at > 0; at--) {
    const milk = draft.grades[tour.stops[at]] === grade ? "worst" : "better";
    if (taken === milk || taken === "all") draft.cut(tour, at, at);
  }
}

/** Where farms are optional: any truck gives up its route, and sets out for the farms left out near the centre. */
function redirect(draft: Draft, _: Tour, random: Random, centre: number): void {
  if (draft.mustCollect) return;
  const { places, grades, litres } = draft;
  const tour = random.pick(draft.tours);
  const bestWanted = random.next() < 0.5 ? grades[centre] : 0;
  const offered: number[] = [];
  let room = OFFER * tour.capacity;
  for (const farm of draft.roads.neighbours(centre)) {
    const wanted = grades[farm] >= bestWanted && grades[farm] <= grades[centre] && litres[farm] <= room;
    if (!wanted || places[farm] !== LEFT_OUT || draft.taken >= MOST_IN_HAND) continue;
    draft.recall(farm);
    offered.push(farm);
    room -= litres[farm];
  }
  const abandoned = tour.farms();
  draft.cut(tour, 1, tour.size);
  for (const farm of abandoned) draft.leaveOut(farm);
  // The first farm alone may not pay for the trip, so it is not given the choice.
  const first = offered.find((farm) => draft.admits(tour, farm));
  if (first !== undefined) draft.insert(first, tour, 0);
}

/** Two tours trade their ends where they pass the centre (2-opt*), one way round or the other. */
function swapTails(draft: Draft, tour: Tour, random: Random, centre: number): void {
  if (draft.touched.size < 2) return;
  const other = draft.touched.members[1];
  const [head, tail] = splitNear(draft, tour, centre);
  const [otherHead, otherTail] = splitNear(draft, other, centre);
  const crossed = random.next() < 0.5;
  draft.assign(tour, head.concat(crossed ? otherHead.reverse() : otherTail));
  draft.assign(other, crossed ? tail.reverse().concat(otherTail) : otherHead.concat(tail));
}

function splitNear(draft: Draft, tour: Tour, centre: number): [number[], number[]] {
  const [farms, gap] = [tour.farms(), nearestLeg(draft, tour, centre)];
  return [farms.slice(0, gap), farms.slice(gap)];
}
