import type { Instance } from "../../model/instance";
import { distanceRows, held, onPlane, plainLosses } from "../shared/plain";
import { oneLine } from "../shared/text";

export function vrplibLosses(instance: Instance): string[] {
  const { trucks, grades, plant, farms } = instance;
  const numbers = [plant, ...farms].map(({ node }) => String(node + 1));
  return [
    ...held({
      "the grades, their quotas and prices": grades.length > 1 || grades[0].quota > 0 || grades[0].price > 0,
      "unequal capacities (the largest is written)": trucks.some(({ capacity }) => capacity !== trucks[0].capacity),
    }),
    ...plainLosses(instance, numbers),
  ];
}

export function vrplibText(instance: Instance): string {
  const { name, trucks, plant, farms } = instance;
  const sites = [plant, ...farms];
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
    "TYPE : CVRP",
    `DIMENSION : ${sites.length}`,
    `VEHICLES : ${trucks.length}`,
    `CAPACITY : ${Math.max(...trucks.map(({ capacity }) => capacity))}`,
    ...geometry,
    "DEMAND_SECTION",
    ...sites.map(({ node }) => `${node + 1} ${farms[node - 1]?.litres ?? 0}`),
    "DEPOT_SECTION\n1\n-1\nEOF\n",
  ].join("\n");
}
