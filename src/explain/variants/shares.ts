// What becomes of a farm's milk, which compartments may deliver as several grades.
import { toursByFarm } from "../../climb/changes/difference";
import type { State } from "../../climb/state";
import type { Farm, Grade, Truck } from "../../model/instance";
import { TOLERANCE } from "../../model/plant";
import type { Tour } from "../../model/tour";
import { filledTogether, type Filled } from "../../model/variants/compartments/best-filling";

/** Litres that reach the plant as another grade than they did. Without a grade, they are not collected. */
export interface Shift {
  readonly from?: Grade;
  readonly to?: Grade;
  volume: number;
}

const known = new WeakMap<State, readonly (Filled | undefined)[]>();

/** A truck's compartments, if it has any. */
function filledIn(state: State, { number }: Truck): Filled | undefined {
  if (!known.has(state)) known.set(state, filledTogether(state.instance, state.tours));
  return known.get(state)![number - 1];
}

/** The grade that a tour delivers, unless its compartments deliver several. */
export function soleGrade(state: State, { truck, grade }: Tour): Grade | undefined {
  const tanks = filledIn(state, truck)?.tanks ?? [];
  return tanks.every((tank) => !tank.grade || tank.grade === grade) ? grade : undefined;
}

/** The share of a farm's milk that is delivered as each grade, by rank. Farms of one grade on one truck share alike. */
export function sharesOf(state: State, farm: Farm): number[] {
  const shares = state.instance.grades.map(() => 0);
  const tour = toursByFarm(state).get(farm);
  if (!tour) return shares;
  const { tanks = [], filling } = filledIn(state, tour.truck) ?? {};
  if (!filling) return shares.with(tour.grade!.rank, 1);
  let held = 0;
  for (const [at, { grade, aboard }] of tanks.entries()) {
    if (!aboard.includes(farm.grade)) continue;
    shares[grade!.rank] += filling[at][farm.grade.name];
    held += filling[at][farm.grade.name];
  }
  return held > 0 ? shares.map((litres) => litres / held) : shares.with(farm.grade.rank, 1);
}

/** The net shifts of each grade of milk, since compartments do not tell one farm's litres from another's. */
export function netShifts(before: State, after: State): Shift[] {
  const { grades, farms } = before.instance;
  const shifts: Shift[] = [];
  for (const own of grades) {
    // The last entry is for milk that is not collected.
    const growth = [...grades.map(() => 0), 0];
    for (const farm of farms.filter(({ grade }) => grade === own)) {
      const [was, is] = [sharesOf(before, farm), sharesOf(after, farm)];
      for (const { rank } of grades) {
        growth[rank] += farm.litres * (is[rank] - was[rank]);
        growth[grades.length] -= farm.litres * (is[rank] - was[rank]);
      }
    }
    for (const from of growth.keys()) {
      for (const to of growth.keys()) {
        const volume = Math.min(-growth[from], growth[to]);
        if (volume <= TOLERANCE) continue;
        growth[from] += volume;
        growth[to] -= volume;
        shifts.push({ from: grades[from], to: grades[to], volume });
      }
    }
  }
  return shifts;
}
