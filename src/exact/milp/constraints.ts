import { list } from "../../helpers/words";
import { distanceOf } from "../../model/distances";
import { mayBlend, type Farm, type Grade, type Instance, type Truck } from "../../model/instance";
import { plantBlends } from "../../model/rules";
import { timeOf } from "../../model/variants/times";
import { totalLitres } from "../litres";
import type { MilpConstraint, MilpSide } from "./milp";
import { Names } from "./names";
import { arcsOf, farmsOf, trucksOf, usesOf } from "./sets";

type Terms = MilpSide["terms"];
type Index = Truck | Farm | Grade | { readonly name: string; readonly about: string };
type Rows = Generator<MilpConstraint>;

function sumOf(variables: readonly string[]): Terms {
  return variables.map((name) => [1, name]);
}

/** Constraints (4) to (17) of the report, with its misprints corrected. */
export class Constraints {
  private readonly names: Names;

  constructor(private readonly instance: Instance) {
    this.names = new Names(instance);
  }

  /** Limits on time. The report has none, so their number is 0, as in a plan's violations. */
  *times(): Rows {
    const { instance, names } = this;
    const distance = distanceOf(instance);
    for (const truck of instance.trucks) {
      if (truck.maxTime === undefined) continue;
      const driving: Terms = [...arcsOf(instance, truck)].map(([from, to]) => [
        timeOf(instance, distance((from === "start" ? truck.start : from).node, to.node), 0),
        names.x(from, to, truck),
      ]);
      const loading: Terms = farmsOf(instance, truck).map((farm) => [farm.serviceTime ?? 0, names.y(farm, truck)]);
      const index = { name: `time_k${truck.number}`, about: `the time of truck ${truck.number}` };
      yield this.row(
        0,
        [index],
        [...driving, ...loading].filter(([time]) => time > 0),
        "<=",
        truck.maxTime,
      );
    }
  }

  /** (4) to (8). */
  *routes(): Rows {
    const { instance, names } = this;
    const { plant, rules } = instance;
    for (const farm of instance.farms) {
      const collectors = sumOf(trucksOf(instance, farm).map((truck) => names.y(farm, truck)));
      yield this.row(5, [farm], collectors, rules.collect === "all" ? "=" : "<=", 1);
    }
    for (const truck of instance.trucks) {
      const farms = farmsOf(instance, truck);
      const departures = sumOf(farms.map((farm) => names.x("start", farm, truck)));
      const returns = sumOf(farms.map((farm) => names.x(farm, plant, truck)));
      yield this.row(4, [truck], this.litres(farms, truck), "<=", truck.capacity);
      yield this.row(6, [truck], departures, "<=", 1);
      yield this.row(7, [truck, { name: names.site(plant), about: "the plant" }], returns, "=", departures);
      for (const farm of farms) {
        const others = farms.filter((other) => other !== farm);
        const arrivals = sumOf(["start" as const, ...others].map((from) => names.x(from, farm, truck)));
        yield this.row(
          7,
          [truck, farm],
          arrivals,
          "=",
          sumOf([plant, ...others].map((to) => names.x(farm, to, truck))),
        );
        yield this.row(8, [truck, farm], arrivals, "=", sumOf([names.y(farm, truck)]));
      }
    }
  }

  /** (9) to (12), and (16). */
  *tanks(): Rows {
    const { instance, names } = this;
    for (const truck of instance.trucks) {
      const farms = farmsOf(instance, truck);
      const y = (farm: Farm): string => names.y(farm, truck);
      yield this.row(10, [truck], sumOf(instance.grades.map((grade) => names.z(truck, grade))), "<=", 1);
      for (const grade of instance.grades) {
        const [z, w] = [names.z(truck, grade), names.w(truck, grade)];
        for (const farm of farms.filter((each) => each.grade.rank > grade.rank)) {
          yield this.row(9, [truck, grade, farm], sumOf([z]), "<=", { constant: 1, terms: [[-1, y(farm)]] });
        }
        // The report lets a truck call its load worse than it is, which would be blending at the plant by another name.
        if (!plantBlends(instance.rules)) {
          const held = sumOf(farms.filter((farm) => farm.grade.rank === grade.rank).map(y));
          yield this.row(9, [truck, grade, { name: "is_held", about: "really held" }], sumOf([z]), "<=", held);
        }
        yield this.row(11, [truck, grade], sumOf([w]), "<=", [[truck.capacity, z]]);
        const goodEnough = farms.filter((farm) => farm.grade.rank <= grade.rank);
        yield this.row(12, [truck, grade], sumOf([w]), "<=", this.litres(goodEnough, truck));
      }
      for (const [at, one] of farms.entries()) {
        for (const other of farms.slice(at + 1).filter(({ grade }) => !mayBlend(instance, one.grade, grade))) {
          yield this.row(16, [truck, one, other], sumOf([y(one), y(other)]), "<=", 1);
        }
      }
    }
  }

  /** (13) to (15). */
  *plant(): Rows {
    const { instance, names } = this;
    const { trucks, grades } = instance;
    const delivered = (grade: Grade): Terms => sumOf(trucks.map((truck) => names.w(truck, grade)));
    const collected =
      instance.rules.collect === "all"
        ? totalLitres(instance)
        : trucks.flatMap((truck) => this.litres(farmsOf(instance, truck), truck));
    yield this.row(13, [], grades.flatMap(delivered), "=", collected);
    for (const grade of grades) {
      const uses = sumOf(usesOf(instance, grade).map((sold) => names.v(grade, sold)));
      const sources = grades.filter((source) => usesOf(instance, source).includes(grade));
      yield this.row(14, [grade], uses, "=", delivered(grade));
      yield this.row(15, [grade], sumOf(sources.map((source) => names.v(source, grade))), ">=", grade.quota);
    }
  }

  /** (17) as printed, for the given sets S alone. */
  *subtours(sets: readonly (readonly Farm[])[]): Rows {
    for (const [at, set] of sets.entries()) {
      const index = { name: `S${at + 1}`, about: `S = farms ${list(set.map((farm) => farm.id))}` };
      for (const truck of this.instance.trucks) {
        const farms = farmsOf(this.instance, truck).filter((farm) => set.includes(farm));
        const inside = farms.flatMap((from) =>
          farms.flatMap((to) => (from === to ? [] : [this.names.x(from, to, truck)])),
        );
        yield this.row(17, [truck, index], sumOf(inside), "<=", set.length - 1);
      }
    }
  }

  /** (17) for every S at once, after Miller, Tucker and Zemlin: u rises along each route, so none can close on itself. */
  *order(): Rows {
    const { instance, names } = this;
    const size = instance.farms.length;
    for (const from of instance.farms) {
      for (const to of instance.farms.filter((farm) => farm !== from)) {
        const trucks = trucksOf(instance, from).filter((truck) => trucksOf(instance, to).includes(truck));
        const driven: Terms = trucks.map((truck) => [size, names.x(from, to, truck)]);
        if (trucks.length > 0)
          yield this.row(17, [from, to], [[1, names.u(from)], [-1, names.u(to)], ...driven], "<=", size - 1);
      }
    }
  }

  private litres(farms: readonly Farm[], truck: Truck): Terms {
    return farms.map((farm) => [farm.litres, this.names.y(farm, truck)]);
  }

  private row(
    number: number,
    indices: Index[],
    left: Terms,
    sense: MilpConstraint["sense"],
    right: number | Terms | MilpSide,
  ): MilpConstraint {
    const labels = indices.map((index) => this.label(index));
    return {
      number,
      name: [`c${number}`, ...labels.map(({ name }) => name)].join("_"),
      about: labels.map(({ about }) => about).join(", ") || "all milk",
      left: { constant: 0, terms: left },
      sense,
      right:
        typeof right === "number"
          ? { constant: right, terms: [] }
          : "terms" in right
            ? right
            : { constant: 0, terms: right },
    };
  }

  private label(index: Index): { name: string; about: string } {
    if ("capacity" in index) return { name: `k${index.number}`, about: `truck ${index.number}` };
    if ("litres" in index) return { name: this.names.site(index), about: `farm ${index.id}` };
    return "rank" in index ? { name: this.names.grade(index), about: `grade ${index.name}` } : index;
  }
}
