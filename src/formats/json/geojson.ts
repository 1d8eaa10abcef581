import { InputError } from "../../helpers/errors";
import { evaluate } from "../../model/evaluate";
import type { Instance, Site } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { choicesData, pathOf } from "../../model/variants/route-choices";
import { arrivalsOf, keepsTime } from "../../model/variants/times";
import { hasWidePlans } from "../shared/version";
import { jsonByLines } from "./syntax";

export function checkOnEarth({ sites }: Instance): void {
  const lost = sites.find((site) => site.latitude === undefined);
  if (!lost) return;
  throw new InputError(
    `GeoJSON needs latitudes and longitudes, and site ${lost.id} has none. Write a .csv or .xlsx route sheet instead.`,
  );
}

/** A line for each route and each haul, and a point for each site. The lines are straight: they give the order, not the roads. */
export function geoJson(plan: Plan): string {
  const { instance } = plan;
  checkOnEarth(instance);
  const { feasible, profit, costs, routes, openPoints } = evaluate(plan);
  const timed = keepsTime(instance);
  const position = ({ longitude, latitude }: Site): unknown[] => [longitude, latitude];
  const feature = (type: string, coordinates: unknown[], properties: object): object => ({
    type: "Feature",
    geometry: { type, coordinates },
    properties,
  });
  const point = (site: Site, kind: string, more = {}): object =>
    feature("Point", position(site), { kind, id: site.id, ...more });
  const visits = new Map(
    routes.flatMap((route) => {
      const arrivals = timed ? arrivalsOf(instance, route) : [];
      return route.farms.map((farm, index) => [
        farm.node,
        {
          truck: route.truck.number,
          stop: index + 1,
          point: route.pickups?.get(farm)?.id,
          arrival: arrivals[index + 1],
        },
      ]);
    }),
  );
  const features = [
    ...routes.map((route) => {
      const { truck, grade, load, distance, cost, time, tanks } = route;
      const { plant, compartments } = choicesData(route);
      return feature("LineString", pathOf(instance, route).map(position), {
        ...{ kind: "route", truck: truck.number, name: truck.name, plant },
        ...{ grade: grade.name, cells: tanks[0].cells, compartments, load, distance, cost, ...(timed && { time }) },
      });
    }),
    ...routes.flatMap(({ truck, pickups = [] }) =>
      [...pickups].map(([farm, to]) =>
        feature("LineString", [farm, to].map(position), {
          kind: "haul",
          farm: farm.id,
          point: to.id,
          truck: truck.number,
        }),
      ),
    ),
    ...instance.plants.map((plant) => point(plant, "plant")),
    ...instance.farms.map((farm) =>
      point(farm, "farm", {
        grade: farm.grade.name,
        litres: farm.litres,
        cells: farm.cells,
        collected: visits.has(farm.node),
        ...visits.get(farm.node),
      }),
    ),
    ...instance.yards.map((yard) => point(yard, "yard")),
    ...instance.points.map((each) =>
      point(each, "point", { open: openPoints.includes(each), openingCost: each.openingCost }),
    ),
  ];
  return jsonByLines({
    type: "FeatureCollection",
    name: instance.name,
    rules: instance.rules,
    feasible,
    profit,
    ...(hasWidePlans(instance) && { costs }),
    features,
  });
}
