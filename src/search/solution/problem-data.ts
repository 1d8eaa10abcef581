import { truckTypes } from "../../model/fleet/types";
import { canReach, mayBlend, type Farm, type Instance, type Truck } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { meanLitresOf, strandedLitres } from "../../model/runs/ranking";
import { withExtensions } from "../../model/variants/extensions/definitions";
import type { Point } from "../../model/variants/fields";
import { distanceMatrixOf, type DistanceMatrix } from "./distance-matrix";
import { ownTermsOf, readsTrucks } from "./own-terms";
import { builtInTermsOf, type RouteTerm } from "./route-terms";

const LARGE = 600;

/** An instance in typed arrays, by the stop numbers of its distance matrix. Farms are the stops from 1 to `farmCount`. */
export class ProblemData {
  readonly distances: DistanceMatrix;
  readonly farmCount: number;
  /** Whether there are too many farms to build several plans from nothing. */
  readonly isLarge: boolean;
  readonly gradeCount: number;
  /** By farm. `grades` holds ranks, and `cells` litres times the count. */
  readonly litres: Float64Array;
  readonly grades: Int32Array;
  readonly cells: Float64Array;
  readonly service: Float64Array;
  /** By farm: the litres of violation if it is left out. */
  readonly ifLeftOut: Float64Array;
  /** The stop of each plant. */
  readonly plantStops: readonly number[];
  /** The stop of the first collection point. The others follow it. */
  readonly firstPoint: number;
  readonly hasPoints: boolean;
  readonly mustCollect: boolean;
  readonly plantBlends: boolean;
  /** Whether loads are graded by their mean count of cells. */
  readonly gradual: boolean;
  /** Whether some truck may not reach some farm, or some grades may not be blended. */
  readonly restricted: boolean;
  /** By the ranks of two grades: whether they may share a tank. */
  readonly blends: readonly (readonly boolean[])[];
  /** By truck: its type, and the class of the trucks that differ from it only in capacity or access. */
  readonly types: readonly number[];
  readonly costClasses: readonly number[];
  /** The instance by which trucks are alike: without its extensions, unless they look at trucks. */
  readonly fleet: Instance;
  readonly terms: readonly RouteTerm[];
  readonly meanLitres: number;
  readonly highestCostPerDistance: number;
  /** The cost of a small change to a plan. Temperatures and penalties are multiples of it. */
  readonly costScale: number;

  constructor(readonly instance: Instance) {
    const { grades, trucks, plants, points, rules } = instance;
    const distances = (this.distances = distanceMatrixOf(instance));
    const { farms } = distances;
    const byFarm = (value: (farm: Farm) => number): Float64Array => Float64Array.from([0, ...farms.map(value)]);
    this.farmCount = farms.length;
    this.isLarge = farms.length >= LARGE;
    this.gradeCount = grades.length;
    this.litres = byFarm((farm) => farm.litres);
    this.grades = Int32Array.from(byFarm((farm) => farm.grade.rank));
    this.cells = byFarm((farm) => farm.litres * (farm.cells ?? 0));
    this.service = byFarm((farm) => farm.serviceTime ?? 0);
    this.plantStops = plants.map((plant) => distances.stopOf(plant));
    this.firstPoint = distances.size - points.length;
    this.hasPoints = points.length > 0;
    this.mustCollect = rules.collect === "all";
    this.plantBlends = plantBlends(rules);
    this.gradual = rules.grading === "mean";
    this.blends = grades.map((a) => grades.map((b) => mayBlend(instance, a, b)));
    this.restricted = this.blends.flat().includes(false) || farms.some((farm) => farm.trucks !== undefined);
    this.terms = [...builtInTermsOf(instance), ...ownTermsOf(instance)];
    this.fleet = readsTrucks(instance) ? instance : withExtensions(instance);
    this.types = truckTypes(this.fleet);
    this.costClasses = truckTypes(this.fleet, "capacity", "access");
    this.meanLitres = meanLitresOf(instance);
    this.ifLeftOut = byFarm((farm) => (this.mustCollect ? strandedLitres(farm.litres, this.meanLitres) : 0));
    const rates = trucks.map((truck) => truck.costPerDistance).sort((a, b) => a - b);
    this.highestCostPerDistance = rates.at(-1)!;
    this.costScale = distances.spacing() * rates[rates.length >> 1] || grades[0].price * this.meanLitres || 1;
  }

  farmAt(stop: number): Farm {
    return this.distances.farms[stop - 1];
  }

  pointAt(stop: number): Point {
    return this.instance.points[stop - this.firstPoint];
  }

  /** Whether the truck can drive to a farm or a point. */
  reaches(truck: Truck, stop: number): boolean {
    return !this.restricted || stop > this.farmCount || canReach(truck, this.farmAt(stop));
  }

  /** The index of a plant. */
  nearestPlant(farm: number, among?: readonly number[]): number {
    const { distances, plantStops } = this;
    let nearest = among?.[0] ?? 0;
    for (let index = 1; index < (among ?? plantStops).length; index++) {
      const plant = among?.[index] ?? index;
      if (distances.between(farm, plantStops[plant]) < distances.between(farm, plantStops[nearest])) nearest = plant;
    }
    return nearest;
  }
}
