import { Random } from "../../src/helpers/random";
import { createInstance, instanceData } from "../../src/model";
import { variantInstance } from "../support/variants";

const NAMES = ["Río Sur", "Alto-Bajo", "a, b", "c; d", '"q"', "=2+2", "007", "1.500", "Plant 9", "#4", "all", "x: y"];

/** A tiny instance with variants, often with awkward names, or with amounts that look like thousands. */
export function awkwardWide(seed) {
  const random = new Random(seed, "awkward");
  const data = instanceData(variantInstance(seed));
  const sites = [data.plants ?? [data.plant], data.farms, data.yards ?? [], data.points ?? []].flat();
  if (random.next() < 0.5) {
    const order = random.shuffled(NAMES);
    const names = new Map(sites.map(({ id }, index) => [id, order[index] ?? `site ${index}`]));
    for (const site of sites) site.id = names.get(site.id);
    for (const truck of data.trucks) {
      Object.assign(truck, { start: names.get(truck.start), plants: truck.plants?.map((id) => names.get(id)) });
    }
  }
  if (random.next() < 0.3) {
    for (const farm of data.farms) farm.litres += 0.125;
    for (const truck of data.trucks.filter(({ compartments }) => compartments)) {
      truck.compartments[0] += 0.125;
      truck.capacity += 0.125;
    }
  }
  return createInstance(data);
}
