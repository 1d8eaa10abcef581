// What a sweep can vary, and the instance that each value makes.
import { InputError, oneOf, quote, wholeNumber } from "../helpers/errors";
import { list } from "../helpers/words";
import { createInstance } from "../model/input/create";
import { instanceData, type InstanceData, type TruckData } from "../model/input/data";
import { findTruck } from "../model/input/find";
import type { Farm, Grade, Instance } from "../model/instance";
import { MOST_COMPARTMENTS } from "../model/variants/compartments/filling";
import { describeExtensions, withExtensions, type Extension } from "../model/variants/extensions/definitions";
import { gradeByCells } from "../model/variants/gradual-blending";
import { findPlant } from "../model/variants/plants";
import { findPoint } from "../model/variants/points";
import { warn } from "../system/warn";

/** What to change, and the values to try. */
export type WhatIf = { readonly values: readonly number[] } &
  /** With several plants, a quota is that of one of them. */
  (
    | { readonly vary: "quota"; readonly grade: string; readonly plant?: string | number }
    | { readonly vary: "price" | "maxCells"; readonly grade: string }
    /** The number of trucks. A smaller fleet loses its last trucks, and a larger one gains copies of the last. */
    | { readonly vary: "trucks" }
    /** Of one truck, or of all. "compartments" is a number of equal ones. */
    | { readonly vary: "capacity" | "compartments" | "maxTime" | "fixedCost"; readonly truck?: number }
    /** Of one collection point, or of all. */
    | { readonly vary: "openingCost"; readonly point?: string | number }
    /** What a farm pays for each unit of distance to a point. */
    | { readonly vary: "haulCost" }
    /** A number among the `parameters` of a constraint or a cost of one's own. `of` names that, if several have one so called. */
    | { readonly vary: "parameter"; readonly parameter: string; readonly of?: string }
  );

/** Whose quantity it is. */
export interface Owner {
  readonly grade?: string;
  readonly plant?: string | number;
  readonly truck?: number;
  readonly point?: string | number;
  readonly parameter?: string;
  readonly of?: string;
}

interface Quantity {
  readonly owners: readonly (keyof Owner)[];
  change(instance: Instance, value: number, owner: Owner): InstanceData & Pick<Instance, "extensions">;
}

const OWNERS = ["grade", "plant", "truck", "point", "parameter", "of"] as const;
const MOST_TRUCKS = 20_000;

const QUANTITIES: Record<WhatIf["vary"], Quantity> = {
  quota: { owners: ["grade", "plant"], change: withQuota },
  price: { owners: ["grade"], change: (instance, price, owner) => withGrade(instance, owner, { price }) },
  trucks: { owners: [], change: withFleet },
  capacity: ofTrucks(resized),
  compartments: ofTrucks(divided),
  maxTime: ofTrucks((_, maxTime) => ({ maxTime })),
  fixedCost: ofTrucks((_, fixedCost) => ({ fixedCost })),
  maxCells: { owners: ["grade"], change: withCellLimit },
  haulCost: { owners: [], change: withHaulCost },
  openingCost: { owners: ["point"], change: withOpeningCost },
  parameter: { owners: ["parameter", "of"], change: withParameter },
};

/** For each value, the instance with that one thing changed. */
export function variantsOf(instance: Instance, whatIf: WhatIf): Instance[] {
  const { owners, change } = QUANTITIES[oneOf("vary", whatIf?.vary, Object.keys(QUANTITIES) as WhatIf["vary"][])];
  if (!Array.isArray(whatIf.values) || whatIf.values.length === 0) {
    throw new InputError(`values is ${quote(whatIf.values)}. Give at least one number to try, as in [1000, 2000].`);
  }
  const owner = whatIf as Owner;
  for (const stray of OWNERS.filter((key) => owner[key] !== undefined && !owners.includes(key))) {
    warn(`sweep ignores the option ${quote(stray)}, which means nothing when vary is ${quote(whatIf.vary)}.`);
  }
  return whatIf.values.map((value) => {
    if (typeof value !== "number") throw new InputError(`values holds ${quote(value)}. Give only numbers.`);
    const { extensions = instance.extensions, ...data } = change(instance, value, owner);
    return withExtensions(
      createInstance(data, () => `With ${whatIf.vary} ${quote(value)}`),
      extensions,
    );
  });
}

/** The constraint or cost whose parameter is varied. */
export function extensionIn({ name, extensions = [] }: Instance, { parameter, of }: Owner): Extension {
  const numbers = ({ parameters }: Extension): string[] =>
    Object.keys(Object(parameters)).filter((key) => typeof parameters[key] === "number");
  const all = extensions.filter((each) => numbers(each).length > 0);
  if (all.length === 0) {
    throw new InputError(
      `No constraint or cost of ${name} has a number among its parameters. Give it one, as in parameters: { rate: 2 }.`,
    );
  }
  if (of !== undefined)
    oneOf(
      "of",
      of,
      all.map((each) => each.name),
    );
  const named = all.filter((each) => each.name === (of ?? each.name));
  oneOf("parameter", parameter, [...new Set(named.flatMap(numbers))]);
  const having = named.filter((each) => numbers(each).includes(parameter!));
  if (having.length === 1) return having[0];
  throw new InputError(
    `The parameter ${parameter} belongs to ${describeExtensions(having)}. Say which, as in of: ${quote(having[0].name)}.`,
  );
}

function withParameter(instance: Instance, value: number, owner: Owner): ReturnType<Quantity["change"]> {
  const varied = extensionIn(instance, owner);
  const parameters = Object.freeze({ ...varied.parameters, [owner.parameter!]: value });
  const extensions = instance.extensions!.map((each) => (each === varied ? { ...each, parameters } : each));
  return { ...instanceData(instance), extensions };
}

function gradeIn({ grades }: Instance, { grade }: Owner): Grade {
  const names = grades.map(({ name }) => name);
  return grades[names.indexOf(oneOf("grade", grade, names))];
}

function withGrade(instance: Instance, owner: Owner, fields: Partial<InstanceData["grades"][number]>): InstanceData {
  const [data, { rank }] = [instanceData(instance), gradeIn(instance, owner)];
  return { ...data, grades: data.grades.with(rank, { ...data.grades[rank], ...fields }) };
}

function withQuota(instance: Instance, quota: number, owner: Owner): InstanceData {
  const { plants } = instance;
  if (plants.length > 1 && owner.plant === undefined) {
    const ids = plants.map(({ id }) => quote(id));
    throw new InputError(`plant is missing, and each plant has its own quotas. Give one of ${list(ids, 12)}.`);
  }
  const { id } = findPlant(instance, owner.plant ?? instance.plant.id);
  if (plants.length === 1) return withGrade(instance, owner, { quota });
  const [data, { name }] = [instanceData(instance), gradeIn(instance, owner)];
  return {
    ...data,
    plants: data.plants!.map((plant) =>
      plant.id === id ? { ...plant, quotas: { ...plant.quotas, [name]: quota } } : plant,
    ),
  };
}

/** A farm whose grade follows from its count is graded again. One that was given another grade keeps it. */
function withCellLimit(instance: Instance, maxCells: number, owner: Owner): InstanceData {
  const { grades, farms } = instance;
  const grade = gradeIn(instance, owner);
  if (grade.rank === grades.length - 1) {
    throw new InputError(`${grade.name} is the worst grade, which takes any count of cells. Choose a better grade.`);
  }
  const limited = grades.slice(0, -1).every((each) => each.maxCells !== undefined);
  const counted = ({ cells, grade }: Farm): boolean =>
    limited && cells !== undefined && gradeByCells(grades, 1, cells).rank === grade.rank;
  if (!farms.some(counted)) {
    throw new InputError(
      `No farm of ${instance.name} is graded by its count of cells, so maxCells would change nothing. ` +
        "Give the farms their cells, and each grade but the worst its maxCells.",
    );
  }
  const changed = grades.with(grade.rank, { ...grade, maxCells });
  const data = withGrade(instance, owner, { maxCells });
  return {
    ...data,
    farms: data.farms.map((row, at) =>
      counted(farms[at]) ? { ...row, grade: gradeByCells(changed, 1, row.cells!).name } : row,
    ),
  };
}

function withFleet(instance: Instance, size: number): InstanceData {
  const data = instanceData(instance);
  const last = data.trucks.length;
  const numbers = Array.from(
    { length: wholeNumber("A number of trucks", size, 1, MOST_TRUCKS) },
    (_, index) => index + 1,
  );
  return {
    ...data,
    trucks: numbers.map((number) => data.trucks[number - 1] ?? { ...data.trucks[last - 1], name: undefined }),
    farms: data.farms.map(({ trucks, ...farm }) => ({
      ...farm,
      trucks: trucks && numbers.filter((number) => trucks.includes(Math.min(number, last))),
    })),
  };
}

function ofTrucks(fieldsOf: (truck: TruckData, value: number) => Partial<TruckData>): Quantity {
  return {
    owners: ["truck"],
    change(instance, value, owner) {
      const data = instanceData(instance);
      const only = owner.truck === undefined ? undefined : findTruck(instance, owner.truck).number;
      const trucks = data.trucks.map((truck, index) =>
        (only ?? index + 1) === index + 1 ? { ...truck, ...fieldsOf(truck, value) } : truck,
      );
      return { ...data, trucks };
    },
  };
}

/** Compartments keep their shares of the capacity. */
function resized({ compartments }: TruckData, capacity: number): Partial<TruckData> {
  const room = compartments?.reduce((total, size) => total + size);
  return {
    capacity,
    compartments: compartments?.map((size) => (room ? (capacity * size) / room : capacity / compartments.length)),
  };
}

/** One compartment is the report's single tank. */
function divided({ capacity }: TruckData, parts: number): Partial<TruckData> {
  wholeNumber("A number of compartments", parts, 1, MOST_COMPARTMENTS);
  return { compartments: parts > 1 ? new Array<number>(parts).fill(capacity / parts) : undefined };
}

function dataWithPoints(instance: Instance): InstanceData {
  if (instance.points.length > 0) return instanceData(instance);
  throw new InputError(
    `${instance.name} has no collection points, so their costs would change nothing. Give it points.`,
  );
}

function withHaulCost(instance: Instance, costPerDistance: number): InstanceData {
  const data = dataWithPoints(instance);
  return { ...data, haul: { ...data.haul, costPerDistance } };
}

function withOpeningCost(instance: Instance, openingCost: number, owner: Owner): InstanceData {
  const data = dataWithPoints(instance);
  const only = owner.point === undefined ? undefined : findPoint(instance, owner.point).id;
  return {
    ...data,
    points: data.points!.map((point) => ((only ?? point.id) === point.id ? { ...point, openingCost } : point)),
  };
}
