// The sheet that makes a workbook its own template.
import type { Instance } from "../../model/instance";
import { versionOf } from "../shared/version";
import type { Cell } from "./sheet";

const GUIDE: Cell[][] = [
  ["sheet", "column", "what to put there"],
  ["farms", "id", "A number or a name, different for each site."],
  ["farms", "kind", "plant, farm or yard. There is one plant. A yard is a place where trucks start."],
  ["farms", "x, y", "Or head these columns latitude and longitude, and distances are kilometres over the globe."],
  ["farms", "grade, litres", "One of the grades, and the litres to collect. Leave them empty for the plant and yards."],
  ["farms", "trucks", "Optional: the trucks that can reach the farm, as in 1; 3. Empty means all."],
  ["trucks", "capacity", "Litres. Each truck has one tank and drives one route."],
  ["trucks", "cost per distance", "Optional: money for each unit of distance. Empty means 1."],
  ["trucks", "start", "Optional: the id of the site where the truck starts. Empty means the plant."],
  [
    "grades",
    "grade, quota, price",
    "Best grade first: its name, the litres that the plant needs, and money per litre.",
  ],
  ["grades", "never with", "Optional: the grades that may not share a tank with this one, as in B; C."],
  [
    "distances",
    "",
    "Optional sheet: the ids along the top and the side, and the distance from each row to each column.",
  ],
  [
    "settings",
    "",
    "Optional. blending: full, trucks, plant or none. collect: all or optional. distances: exact or rounded.",
  ],
];

/** What version 2 adds, or says in place of a row above. */
const OF_VARIANTS: Cell[][] = [
  [
    "farms",
    "kind",
    "plant, farm, yard or point. Trucks may start at a yard, and farms may haul their milk to a point.",
  ],
  ["farms", "cells", "Optional: the count of somatic cells. With it, the grade may be left empty."],
  ["farms", "service time", "Optional: how long loading takes, as in 10 min."],
  ["farms", "opening cost", "Optional, for a point: what it costs if any farm uses it."],
  [
    "farms",
    "quota A, ...",
    "With several plants: a column for each grade, with each plant's quota. The grades then have none.",
  ],
  ["trucks", "capacity", "Litres. Each truck drives one route."],
  ["trucks", "start", "Optional: the id of the site where the truck starts. Empty means the first of its plants."],
  [
    "trucks",
    "compartments",
    "Optional: their sizes, which add up to the capacity, as in 5000; 4000. Empty means one tank.",
  ],
  ["trucks", "plants", "Optional: the plants where it may unload, as in north; south. Empty means all."],
  [
    "trucks",
    "max time",
    "Optional: the longest that its route may take, as in 4 h. Give every time and the speed a unit, or none.",
  ],
  ["trucks", "fixed cost", "Optional: money that is paid if the truck leaves home."],
  ["grades", "max cells", "Optional: the highest count that milk of this grade may have."],
  [
    "settings",
    "grading",
    "Optional. worst: a load has the grade of its worst farm. mean: that of its mean count of cells.",
  ],
  ["settings", "speed", "Optional: distance in a unit of time, as in 50 km/h. Empty means 1."],
  [
    "settings",
    "haul cost, reach",
    "Optional: what a farm pays for each unit of distance to a point (1), and how far it may go.",
  ],
];

export function guideFor(instance: Instance): Cell[][] {
  if (versionOf(instance) === 1) return GUIDE;
  const rows = new Map([...GUIDE, ...OF_VARIANTS].map((row) => [`${row[0]} ${row[1]}`, row]));
  const placeOf = ([sheet]: Cell[]): number => GUIDE.findIndex(([each]) => each === sheet);
  return [...rows.values()].sort((a, b) => placeOf(a) - placeOf(b));
}
