import type { Farm, Instance, Site } from "../../model/instance";
import type { Cell, Tables } from "./sheet";
import { CORNER } from "./matrix";
import { SPREADSHEET_VERSION } from "./settings";

/** Makes a workbook its own template. */
export const GUIDE: Cell[][] = [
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

/** A whole number goes into a cell as a number, which spares the reader a spreadsheet's warnings. */
export function idCell({ id }: Site): Cell {
  return /^(0|[1-9]\d{0,8})$/.test(id) ? Number(id) : id;
}

/** The coordinates that any of the sites has. */
export function coordinateFields({ sites }: Instance): ("x" | "y" | "latitude" | "longitude")[] {
  return (["x", "y", "latitude", "longitude"] as const).filter((field) =>
    sites.some((site) => site[field] !== undefined),
  );
}

/** An instance as tables. Optional columns are there even when empty, to show what can be said. */
export function instanceTables(instance: Instance): Tables {
  const { sites, farms, trucks, grades, matrix, rules } = instance;
  const coordinates = coordinateFields(instance);
  const siteRow = (site: Site): Cell[] => {
    const farm: Farm | undefined = farms[site.node - 1];
    const kind = farm ? "farm" : site.node === 0 ? "plant" : "yard";
    const access = farm?.trucks && (farm.trucks.join("; ") || "none");
    return [idCell(site), kind, ...coordinates.map((field) => site[field]), farm?.grade.name, farm?.litres, access];
  };
  return {
    farms: [["id", "kind", ...coordinates, "grade", "litres", "trucks"], ...sites.map(siteRow)],
    trucks: [
      ["truck", "name", "capacity", "cost per distance", "start"],
      ...trucks.map(({ number, name, capacity, costPerDistance, start }) => [
        number,
        name,
        capacity,
        costPerDistance,
        start.node === 0 ? undefined : idCell(start),
      ]),
    ],
    grades: [
      ["grade", "quota", "price", "never with"],
      ...grades.map(({ name, rank, quota, price }) => {
        const others = instance.forbiddenBlends.filter(([first]) => first.rank === rank).map(([, other]) => other.name);
        return [name, quota, price, others.join("; ") || undefined];
      }),
    ],
    ...(matrix && {
      distances: [
        [CORNER, ...sites.map(idCell)],
        ...sites.map((site) => [
          idCell(site),
          ...matrix.subarray(site.node * sites.length, (site.node + 1) * sites.length),
        ]),
      ],
    }),
    settings: [
      ["setting", "value"],
      ["name", instance.name],
      ["description", instance.description],
      ...Object.entries(rules),
      ["version", SPREADSHEET_VERSION],
    ],
  };
}
