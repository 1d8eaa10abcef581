import type { Preset } from "../../model/input/rules";
import type { Instance } from "../../model/instance";
import { distanceRows, held, onPlane, plainLosses } from "../shared/plain";
import { oneLine } from "../shared/text";
import { NO_LIMIT } from "./trucks";

/** Without times or fixed costs the file is a plain CVRP, which every solver reads. */
function isBeyondCvrp({ trucks, farms }: Instance): boolean {
  return (
    trucks.some((truck) => truck.fixedCost || truck.maxTime !== undefined) || farms.some((farm) => farm.serviceTime)
  );
}

/** The rules that the file is read under. */
export function vrplibRules(instance: Instance): Preset {
  return isBeyondCvrp(instance) ? "model" : "published";
}

const areAlike = (values: readonly number[]): boolean => values.every((value) => value === values[0]);

export function vrplibLosses(instance: Instance): string[] {
  const { trucks, grades, plant, farms } = instance;
  const numbers = [plant, ...farms].map(({ node }) => String(node + 1));
  return [
    ...held({
      "the grades, their quotas and prices": grades.length > 1 || grades[0].quota > 0 || grades[0].price > 0,
      "unequal capacities (the largest is written)":
        !isBeyondCvrp(instance) && trucks.some(({ capacity }) => capacity !== trucks[0].capacity),
    }),
    ...plainLosses(instance, numbers, isBeyondCvrp(instance)),
  ];
}

/** What the file says of the trucks and of time. VRPLIB has no speed, so a time is the distance that it takes. */
function fleetLines(instance: Instance): { keywords: string[]; sections: string[] } {
  const { trucks, farms, speed = 1 } = instance;
  const capacities = trucks.map(({ capacity }) => capacity);
  if (!isBeyondCvrp(instance)) return { keywords: [`CAPACITY : ${Math.max(...capacities)}`], sections: [] };
  const [keywords, sections]: string[][] = [[], []];
  const addSection = (name: string, values: number[]): unknown =>
    sections.push(`${name}_SECTION`, values.map((value, index) => `${index + 1} ${value}`).join("\n"));
  const limits = trucks.map(({ maxTime }) => (maxTime === undefined ? NO_LIMIT : maxTime * speed));
  const stays = farms.map(({ serviceTime = 0 }) => serviceTime * speed);
  const [rates, fees] = [trucks.map((truck) => truck.costPerDistance), trucks.map((truck) => truck.fixedCost ?? 0)];

  if (areAlike(capacities)) keywords.push(`CAPACITY : ${capacities[0]}`);
  else addSection("CAPACITY", capacities);
  if (!areAlike(limits) || limits[0] === 0) addSection("VEHICLES_MAX_DURATION", limits);
  else if (limits[0] !== NO_LIMIT) keywords.push(`DISTANCE : ${limits[0]}`);
  if (!areAlike(stays)) addSection("SERVICE_TIME", [0, ...stays]);
  else if (stays[0] > 0) keywords.push(`SERVICE_TIME : ${stays[0]}`);
  if (fees.some((fee) => fee > 0)) addSection("VEHICLES_FIXED_COST", fees);
  if (rates.some((rate) => rate !== 1)) addSection("VEHICLES_UNIT_DISTANCE_COST", rates);
  return { keywords, sections };
}

export function vrplibText(instance: Instance): string {
  const { name, trucks, plant, farms } = instance;
  const sites = [plant, ...farms];
  const { keywords, sections } = fleetLines(instance);
  const geometry = onPlane(instance)
    ? ["EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION", ...sites.map(({ node, x, y }) => `${node + 1} ${x} ${y}`)]
    : [
        "EDGE_WEIGHT_TYPE : EXPLICIT",
        "EDGE_WEIGHT_FORMAT : FULL_MATRIX",
        "EDGE_WEIGHT_SECTION",
        ...distanceRows(instance).map((row) => row.join(" ")),
      ];
  return [
    `NAME : ${oneLine(name)}`,
    `TYPE : ${sections.some((line) => /^(CAPACITY|VEHICLES)_/.test(line)) ? "HFVRP" : "CVRP"}`,
    `DIMENSION : ${sites.length}`,
    `VEHICLES : ${trucks.length}`,
    ...keywords,
    ...geometry,
    "DEMAND_SECTION",
    ...sites.map(({ node }) => `${node + 1} ${farms[node - 1]?.litres ?? 0}`),
    ...sections,
    "DEPOT_SECTION\n1\n-1\nEOF\n",
  ].join("\n");
}
