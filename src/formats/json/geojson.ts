import { pathOf } from "../../model/distances";
import { InputError } from "../../model/errors";
import { evaluate } from "../../model/evaluate";
import type { Instance, Site } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { jsonByLines } from "./syntax";

export function checkOnEarth({ sites }: Instance): void {
  const lost = sites.find((site) => site.latitude === undefined);
  if (!lost) return;
  throw new InputError(
    `GeoJSON needs latitudes and longitudes, and site ${lost.id} has none. Write a .csv or .xlsx route sheet instead.`,
  );
}

/** A line for each route and a point for each site. The lines are straight: they give the order, not the roads. */
export function geoJson(plan: Plan): string {
  const { instance } = plan;
  checkOnEarth(instance);
  const { feasible, profit, routes } = evaluate(plan);
  const position = ({ longitude, latitude }: Site): unknown[] => [longitude, latitude];
  const feature = (type: string, coordinates: unknown[], properties: object): object => ({
    type: "Feature",
    geometry: { type, coordinates },
    properties,
  });
  const point = (site: Site, kind: string, more = {}): object =>
    feature("Point", position(site), { kind, id: site.id, ...more });
  const visits = new Map(
    routes.flatMap(({ truck, farms }) =>
      farms.map(({ node }, index) => [node, { truck: truck.number, stop: index + 1 }]),
    ),
  );
  const features = [
    ...routes.map(({ truck, farms, grade, load, distance, cost }) =>
      feature("LineString", pathOf(instance, { truck, farms }).map(position), {
        ...{ kind: "route", truck: truck.number, name: truck.name },
        ...{ grade: grade.name, load, distance, cost },
      }),
    ),
    point(instance.plant, "plant"),
    ...instance.farms.map((farm) =>
      point(farm, "farm", {
        grade: farm.grade.name,
        litres: farm.litres,
        collected: visits.has(farm.node),
        ...visits.get(farm.node),
      }),
    ),
    ...instance.yards.map((yard) => point(yard, "yard")),
  ];
  return jsonByLines({
    type: "FeatureCollection",
    name: instance.name,
    rules: instance.rules,
    feasible,
    profit,
    features,
  });
}
