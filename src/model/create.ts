import { Checker, LARGEST, type Locate, type Path } from "./checker";
import { quote } from "./errors";
import { frozen, type Farm, type Grade, type Instance, type Site, type Truck } from "./instance";
import { resolveRules, type RulesChoice } from "./rules";

export interface SiteData {
  id: string | number;
  x?: number;
  y?: number;
  latitude?: number;
  longitude?: number;
}

/** An instance as a person writes it, and as the JSON format stores it. */
export interface InstanceData {
  name?: string;
  description?: string;
  rules?: RulesChoice;
  /** Best first. */
  grades: readonly { name: string; quota?: number; price: number }[];
  /** `start` is the id of the plant, a farm or a yard. */
  trucks: readonly { name?: string; capacity: number; costPerDistance?: number; start?: string | number }[];
  plant: SiteData;
  farms: readonly (SiteData & { grade: string; litres: number; trucks?: readonly number[] })[];
  yards?: readonly SiteData[];
  forbiddenBlends?: readonly (readonly string[])[];
  /** One row for the plant, each farm and each yard, in that order. It overrides the coordinates. */
  distances?: readonly ArrayLike<number>[];
}

const locateInData: Locate = (path) =>
  path.map((part, depth) => (typeof part === "number" ? `[${part}]` : depth ? `.${part}` : part)).join("");

/** Checks the data and makes an instance of it. Every reader ends here, so each check has one copy. */
export function createInstance(data: InstanceData, locate: Locate = locateInData): Instance {
  const check = new Checker(locate);
  const grades = readGrades(data, check);
  const plant = frozen(readSite(data.plant, 0, ["plant"], check));
  const truckRows = check.rows(data.trucks, "trucks", 1);
  const farms = check.rows(data.farms, "farms", 1).map((row, index): Farm => {
    const path = ["farms", index];
    return frozen({
      ...readSite(row, index + 1, path, check),
      grade: check.grade(row.grade, [...path, "grade"], grades),
      litres: check.amount(row.litres, [...path, "litres"]),
      ...(row.trucks !== undefined && { trucks: check.access(row.trucks, [...path, "trucks"], truckRows.length) }),
    });
  });
  const yards = check
    .rows(data.yards ?? [], "yards", 0)
    .map((row, index) => frozen(readSite(row, farms.length + 1 + index, ["yards", index], check)));
  const sites = [plant, ...farms, ...yards];
  const pathOf = ({ node }: Site): Path =>
    node === 0 ? ["plant"] : node <= farms.length ? ["farms", node - 1] : ["yards", node - farms.length - 1];
  const sitesById = indexSites(sites, pathOf, check);
  checkCoordinates(sites, data.distances !== undefined, pathOf, check);

  const trucks = truckRows.map((row, index): Truck => {
    const start = row.start === undefined ? plant : sitesById.get(String(row.start));
    return frozen({
      number: index + 1,
      ...(row.name !== undefined && { name: check.text(row.name, ["trucks", index, "name"]) }),
      capacity: check.amount(row.capacity, ["trucks", index, "capacity"]),
      costPerDistance: check.amount(row.costPerDistance ?? 1, ["trucks", index, "costPerDistance"]),
      start:
        start ??
        check.fail(
          ["trucks", index, "start"],
          `start is ${quote(row.start)}. Give the id of the plant, a farm or a yard.`,
        ),
    });
  });

  return frozen({
    name: check.text(data.name ?? "instance", ["name"]),
    ...(data.description && { description: check.text(data.description, ["description"]) }),
    rules: resolveRules(data.rules),
    grades: Object.freeze(grades),
    trucks: Object.freeze(trucks),
    plant,
    farms: Object.freeze(farms),
    yards: Object.freeze(yards),
    sites: Object.freeze(sites),
    forbiddenBlends: Object.freeze(readForbiddenBlends(data, grades, check)),
    ...(data.distances !== undefined && { matrix: readMatrix(data.distances, sites.length, check) }),
  });
}

/** The inverse of `createInstance`: a fresh copy to edit or to store. Defaults are left out. */
export function instanceData(instance: Instance): InstanceData {
  const { matrix, sites } = instance;
  const siteData = ({ id, x, y, latitude, longitude }: Site): SiteData => ({
    id,
    ...(x !== undefined && { x, y }),
    ...(latitude !== undefined && { latitude, longitude }),
  });
  return {
    name: instance.name,
    ...(instance.description && { description: instance.description }),
    rules: { ...instance.rules },
    grades: instance.grades.map(({ name, quota, price }) => ({ name, quota, price })),
    trucks: instance.trucks.map(({ name, capacity, costPerDistance, start }) => ({
      ...(name !== undefined && { name }),
      capacity,
      ...(costPerDistance !== 1 && { costPerDistance }),
      ...(start.node !== 0 && { start: start.id }),
    })),
    plant: siteData(instance.plant),
    farms: instance.farms.map((farm) => ({
      ...siteData(farm),
      grade: farm.grade.name,
      litres: farm.litres,
      ...(farm.trucks && { trucks: [...farm.trucks] }),
    })),
    ...(instance.yards.length > 0 && { yards: instance.yards.map(siteData) }),
    ...(instance.forbiddenBlends.length > 0 && {
      forbiddenBlends: instance.forbiddenBlends.map(([a, b]) => [a.name, b.name]),
    }),
    ...(matrix && {
      distances: sites.map(({ node }) => Array.from(matrix.subarray(node * sites.length, (node + 1) * sites.length))),
    }),
  };
}

function readGrades(data: InstanceData, check: Checker): Grade[] {
  const grades: Grade[] = [];
  for (const [rank, row] of check.rows(data.grades, "grades", 1).entries()) {
    const name = check.text(row.name, ["grades", rank, "name"]);
    const quota = check.amount(row.quota ?? 0, ["grades", rank, "quota"]);
    const price = check.amount(row.price, ["grades", rank, "price"]);
    if (grades.some((grade) => grade.name === name)) {
      check.fail(["grades", rank, "name"], `grade ${quote(name)} is listed twice. Give each grade its own name.`);
    }
    const better = grades.at(-1);
    if (better && price > better.price) {
      check.fail(
        ["grades", rank, "price"],
        `price of grade ${name} is ${price}, above the ${better.price} of grade ${better.name}. ` +
          "List the grades best first, with prices that never rise.",
      );
    }
    grades.push(Object.freeze({ name, rank, quota, price }));
  }
  return grades;
}

function readSite(row: SiteData, node: number, path: Path, check: Checker): Site {
  check.record(row, path);
  const coordinate = (field: Exclude<keyof SiteData, "id">, most: number): number =>
    check.number(row[field], [...path, field], -most, most);
  if (Math.abs(row.latitude!) > 90 && Math.abs(row.latitude!) <= 180 && Math.abs(row.longitude!) <= 90) {
    check.fail([...path, "latitude"], `latitude is ${row.latitude}. Give -90 to 90: is it swapped with the longitude?`);
  }
  return {
    id: check.text(row.id, [...path, "id"]),
    node,
    ...((row.x ?? row.y) !== undefined && { x: coordinate("x", LARGEST), y: coordinate("y", LARGEST) }),
    ...((row.latitude ?? row.longitude) !== undefined && {
      latitude: coordinate("latitude", 90),
      longitude: coordinate("longitude", 180),
    }),
  };
}

function indexSites(sites: Site[], pathOf: (site: Site) => Path, check: Checker): Map<string, Site> {
  const sitesById = new Map<string, Site>();
  for (const site of sites) {
    const twin = sitesById.get(site.id);
    if (twin) {
      const first = check.locate([...pathOf(twin), "id"]);
      check.fail(
        [...pathOf(site), "id"],
        `id ${quote(site.id)} is already used (${first}). Give each site its own id.`,
      );
    }
    sitesById.set(site.id, site);
  }
  return sitesById;
}

function checkCoordinates(sites: Site[], hasMatrix: boolean, pathOf: (site: Site) => Path, check: Checker): void {
  const both = sites.find((site) => site.x !== undefined && site.latitude !== undefined);
  if (both) check.fail(pathOf(both), "it has both x and y, and latitude and longitude. Keep one pair.");
  if (hasMatrix) return;
  const onEarth = sites.some((site) => site.latitude !== undefined);
  const lost = sites.find((site) => (onEarth ? site.latitude : site.x) === undefined);
  if (!lost) return;
  const fields = onEarth ? "latitude and longitude" : "x and y";
  check.fail(pathOf(lost), `${fields} are missing. Give them for every site, or give a distance matrix.`);
}

function readForbiddenBlends(data: InstanceData, grades: Grade[], check: Checker): (readonly [Grade, Grade])[] {
  return check.rows(data.forbiddenBlends ?? [], "forbiddenBlends", 0).map((pair, index) => {
    const path = ["forbiddenBlends", index];
    if (!Array.isArray(pair) || pair.length !== 2 || pair[0] === pair[1]) {
      check.fail(path, 'a forbidden blend must be two different grades, such as ["A", "C"].');
    }
    return Object.freeze([check.grade(pair[0], path, grades), check.grade(pair[1], path, grades)] as const);
  });
}

function readMatrix(rows: readonly ArrayLike<number>[], size: number, check: Checker): Float64Array {
  const wrongLength = (path: Path, found: number | undefined, what: string): never =>
    check.fail(
      path,
      `the distance matrix has ${found ?? "no"} ${what}, but there are ${size} sites. Give one for each.`,
    );
  if (rows?.length !== size) wrongLength(["distances"], rows?.length, "rows");
  for (let from = 0; from < size; from++) {
    if (rows[from]?.length !== size) wrongLength(["distances", from], rows[from]?.length, "values in this row");
  }
  const matrix = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const distance = rows[from][to];
      if (typeof distance !== "number" || !(distance >= 0 && distance <= LARGEST)) {
        check.number(distance, ["distances", from, to], 0, LARGEST, `distance ${to + 1} of this row`);
      }
      // Files put anything on the diagonal, but staying where one is costs nothing.
      matrix[from * size + to] = from === to ? 0 : distance;
    }
  }
  return matrix;
}
