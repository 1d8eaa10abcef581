import { sitesAsListed } from "../../model/input/data";
import type { Farm, Instance, Plant, Site } from "../../model/instance";
import type { Point } from "../../model/variants/fields";
import { spell } from "../shared/numbers";
import { versionOf } from "../shared/version";
import { CORNER } from "./matrix";
import { memberOf } from "./series";
import type { Cell, Tables } from "./sheet";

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

/** An instance as tables. The optional columns of its version are there even when empty, to show what can be said. */
export function instanceTables(instance: Instance): Tables {
  const { farms, plants, trucks, grades, matrix, rules, haul } = instance;
  const sites = sitesAsListed(instance);
  const coordinates = coordinateFields(instance);
  const version = versionOf(instance);
  const ifVariants = <Item>(...items: Item[]): Item[] => (version === 1 ? [] : items);
  const quoted = plants.length > 1 ? grades : [];
  // Beside other times, an empty cell would look forgotten.
  const noTime = farms.some(({ serviceTime }) => serviceTime) ? 0 : undefined;
  const siteRow = (site: Site & Partial<Plant & Point>, index: number): Cell[] => {
    const farm: Farm | undefined = farms[site.node - 1];
    const kind = farm ? "farm" : index < plants.length ? "plant" : "openingCost" in site ? "point" : "yard";
    const access = farm?.trucks && (farm.trucks.join("; ") || "none");
    return [
      ...[idCell(site), kind, ...coordinates.map((field) => site[field]), farm?.grade.name, farm?.litres, access],
      ...ifVariants(farm?.cells, farm && (farm.serviceTime ?? noTime), site.openingCost),
      ...quoted.map(({ rank }) => site.quotas?.[rank]),
    ];
  };
  return {
    farms: [
      [
        ...["id", "kind", ...coordinates, "grade", "litres", "trucks"],
        ...ifVariants("cells", "service time", "opening cost"),
        ...quoted.map(({ name }) => memberOf("quota", name)),
      ],
      ...sites.map(siteRow),
    ],
    trucks: [
      [
        "truck",
        "name",
        "capacity",
        "cost per distance",
        "start",
        ...ifVariants("compartments", "plants", "max time", "fixed cost"),
      ],
      ...trucks.map(({ number, name, capacity, costPerDistance, start, ...truck }) => [
        number,
        name,
        capacity,
        costPerDistance,
        start.node === (truck.plants?.[0].node ?? 0) ? undefined : idCell(start),
        ...ifVariants<Cell>(
          truck.compartments?.map(spell).join("; "),
          truck.plants?.map(({ id }) => id).join("; "),
          truck.maxTime,
          truck.fixedCost,
        ),
      ]),
    ],
    grades: [
      ["grade", "quota", "price", "never with", ...ifVariants("max cells")],
      ...grades.map(({ name, rank, quota, price, maxCells }) => {
        const others = instance.forbiddenBlends.filter(([first]) => first.rank === rank).map(([, other]) => other.name);
        return [
          name,
          plants.length > 1 ? undefined : quota,
          price,
          others.join("; ") || undefined,
          ...ifVariants(maxCells),
        ];
      }),
    ],
    ...(matrix && {
      distances: [
        [CORNER, ...sites.map(idCell)],
        ...sites.map((from) => [idCell(from), ...sites.map((to) => matrix[from.node * sites.length + to.node])]),
      ],
    }),
    settings: [
      ["setting", "value"],
      ["name", instance.name],
      ["description", instance.description],
      ...Object.entries(version === 1 ? rules : { ...rules, grading: rules.grading ?? "worst" }),
      ...ifVariants<Cell[]>(["speed", instance.speed], ["haul cost", haul?.costPerDistance], ["reach", haul?.reach]),
      ["version", version],
    ],
  };
}
