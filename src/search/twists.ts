// Changes to whole routes, which putting farms back one at a time would never make. Recreate mends what they break.
import type { Random } from "../helpers/random";
import { LEFT_OUT, type Draft } from "./draft";
import { nearestLeg } from "./gap";
import type { Trip } from "./trip";

type Twist = (draft: Draft, trip: Trip, random: Random, centre: number) => void;

/** Each with its share of the ruins. */
const TWISTS: readonly { share: number; apply: Twist }[] = [
  { share: 0.12, apply: changeTruck },
  { share: 0.08, apply: redirect },
  { share: 0.04, apply: swapTails },
  { share: 0.02, apply: regrade },
  { share: 0.02, apply: (draft, trip) => draft.assign(trip, trip.farms().reverse()) },
];
/** More farms than this are too many to put back well in one go. */
export const MOST_IN_HAND = 30;
/** A redirected truck is offered this many tankfuls, so that it has a choice. */
const OFFER = 1.5;
const TRIES_FOR_A_LARGER_TRUCK = 2;

/** Perhaps twists the first trip that the ruin touched. */
export function twist(draft: Draft, centre: number, random: Random): void {
  const { touched, trips } = draft;
  let draw = random.next();
  for (let index = 0; index < TWISTS.length && draw >= 0; index++) {
    draw -= TWISTS[index].share;
    if (draw < 0) TWISTS[index].apply(draft, touched.members[0], random, centre);
  }
  for (let tries = 0; tries < TRIES_FOR_A_LARGER_TRUCK; tries++) {
    takeLargerTruck(draft, touched.members[random.below(touched.size)], random.pick(trips));
  }
}

/** Gives a ruined trip more room, if another trip can spare its truck at no cost. */
function takeLargerTruck(draft: Draft, trip: Trip, other: Trip): void {
  const spare = other.capacity > trip.capacity && other.load <= trip.capacity && !draft.touched.has(other);
  if (spare && trip.drivesLike(other)) draft.swapTrucks(trip, other);
}

function changeTruck(draft: Draft, trip: Trip, random: Random): void {
  const other = random.next() < 0.5 ? random.pick(draft.trips) : draft.touched.members[draft.touched.size - 1];
  if (other !== trip && !draft.alike(trip, other)) draft.swapTrucks(trip, other);
}

/** Takes off a trip its worst milk, which raises its grade; or its better milk; or all of it. */
function regrade(draft: Draft, trip: Trip, random: Random): void {
  if (trip.size > MOST_IN_HAND) return;
  const { grade } = trip;
  const taken = random.pick(["worst", "better", "all"]);
  for (let at = trip.size; at > 0; at--) {
    const milk = draft.grades[trip.stops[at]] === grade ? "worst" : "better";
    if (taken === milk || taken === "all") draft.cut(trip, at, at);
  }
}

/** Where farms are optional: any truck gives up its route, and sets out for the farms left out near the centre. */
function redirect(draft: Draft, _: Trip, random: Random, centre: number): void {
  if (draft.mustCollect) return;
  const { places, grades, litres } = draft;
  const trip = random.pick(draft.trips);
  const bestWanted = random.next() < 0.5 ? grades[centre] : 0;
  const offered: number[] = [];
  let room = OFFER * trip.capacity;
  for (const farm of draft.roads.neighbours(centre)) {
    const wanted = grades[farm] >= bestWanted && grades[farm] <= grades[centre] && litres[farm] <= room;
    if (!wanted || places[farm] !== LEFT_OUT || draft.taken >= MOST_IN_HAND) continue;
    draft.recall(farm);
    offered.push(farm);
    room -= litres[farm];
  }
  const abandoned = trip.farms();
  draft.cut(trip, 1, trip.size);
  for (const farm of abandoned) draft.leaveOut(farm);
  // The first farm alone may not pay for the trip, so it is not given the choice.
  const first = offered.find((farm) => draft.admits(trip, farm));
  if (first !== undefined) draft.insert(first, trip, 0);
}

/** Two trips trade their ends where they pass the centre (2-opt*), one way round or the other. */
function swapTails(draft: Draft, trip: Trip, random: Random, centre: number): void {
  if (draft.touched.size < 2) return;
  const other = draft.touched.members[1];
  const [head, tail] = splitNear(draft, trip, centre);
  const [otherHead, otherTail] = splitNear(draft, other, centre);
  const crossed = random.next() < 0.5;
  draft.assign(trip, head.concat(crossed ? otherHead.reverse() : otherTail));
  draft.assign(other, crossed ? tail.reverse().concat(otherTail) : otherHead.concat(tail));
}

function splitNear(draft: Draft, trip: Trip, centre: number): [number[], number[]] {
  const [farms, gap] = [trip.farms(), nearestLeg(draft.roads, trip, centre)];
  return [farms.slice(0, gap), farms.slice(gap)];
}
