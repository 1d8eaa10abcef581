import { quote } from "../../helpers/errors";
import { frozen } from "../../helpers/objects";
import type { Farm, Grade, Instance, Site, Truck } from "../instance";
import { readTank } from "../variants/compartments/filling";
import { withExtensions } from "../variants/extensions/definitions";
import { checkMeanGrading, readCellLimit, readMilk } from "../variants/gradual-blending";
import { readPlants, readUnloading } from "../variants/plants";
import { readHaul, readPoints } from "../variants/points";
import { readSpeed } from "../variants/times";
import { Checker, LARGEST, type Locate, type Path } from "./checker";
import { instanceData, sitesAsListed, type InstanceInput } from "./data";
import { resolveRules, type RulesChoice } from "./rules";

const locateInData: Locate = (path) =>
  path.map((part, depth) => (typeof part === "number" ? `[${part}]` : depth ? `.${part}` : part)).join("");

/** Checks the data and makes an instance of it. Every reader ends here, so each check has one copy. */
export function createInstance(data: InstanceInput, locate: Locate = locateInData): Instance {
  const check = new Checker(locate);
  const rules = resolveRules(data.rules);
  const listed = readGrades(data, check);
  const truckRows = check.rows(data.trucks, "trucks", 1);
  const farmRows = check.rows(data.farms, "farms", 1);
  const yards = check
    .rows(data.yards ?? [], "yards", 0)
    .map((row, index) => frozen(check.site(row, farmRows.length + 1 + index, ["yards", index])));
  const { plants, grades } = readPlants(data, listed, farmRows.length + yards.length, check);
  if (rules.grading === "mean") checkMeanGrading(data, rules, grades, check);
  const farms = farmRows.map((row, index): Farm => {
    const path = ["farms", index];
    return frozen({
      ...check.site(row, index + 1, path),
      ...readMilk(row, path, grades, rules, check),
      ...(row.trucks !== undefined && { trucks: check.access(row.trucks, [...path, "trucks"], truckRows.length) }),
      ...check.unlessZero(row, "serviceTime", path),
    });
  });
  const points = readPoints(data, plants.length + farms.length + yards.length, check);
  const lists = { plants, farms, yards, points };
  const asListed = sitesAsListed(lists);
  const pathOf = (site: Site): Path => {
    const [name, list] = Object.entries<readonly Site[]>(lists).find(([, each]) => each.includes(site))!;
    return name === "plants" && !data.plants ? ["plant"] : [name, list.indexOf(site)];
  };
  const sitesById = indexSites(asListed, pathOf, check);
  checkCoordinates(asListed, data.distances !== undefined, pathOf, check);

  const trucks = truckRows.map((row, index): Truck => {
    const path = ["trucks", index];
    const unloading = readUnloading(row.plants, [...path, "plants"], plants, check);
    const start = row.start === undefined ? (unloading ?? plants)[0] : sitesById.get(String(row.start));
    return frozen({
      number: index + 1,
      ...(row.name !== undefined && { name: check.text(row.name, [...path, "name"]) }),
      ...readTank(row, path, check),
      costPerDistance: check.amount(row.costPerDistance ?? 1, [...path, "costPerDistance"]),
      start:
        start ??
        check.fail([...path, "start"], `start is ${quote(row.start)}. Give the id of the plant, a farm or a yard.`),
      ...(unloading && { plants: unloading }),
      ...(row.maxTime !== undefined && { maxTime: check.amount(row.maxTime, [...path, "maxTime"]) }),
      ...check.unlessZero(row, "fixedCost", path),
    });
  });

  return frozen({
    name: check.text(data.name ?? "instance", ["name"]),
    ...(data.description && { description: check.text(data.description, ["description"]) }),
    rules,
    grades: Object.freeze(grades),
    trucks: Object.freeze(trucks),
    plant: plants[0],
    plants: Object.freeze(plants),
    farms: Object.freeze(farms),
    yards: Object.freeze(yards),
    points: Object.freeze(points),
    sites: Object.freeze(asListed.toSorted((a, b) => a.node - b.node)),
    forbiddenBlends: Object.freeze(readForbiddenBlends(data, grades, check)),
    ...(data.distances !== undefined && { matrix: readMatrix(data.distances, asListed, check) }),
    ...readHaul(data, check),
    ...readSpeed(data, check),
  });
}

/** The same farms and fleet under other rules. */
export function withRules(instance: Instance, choice: RulesChoice): Instance {
  const rules = resolveRules(choice, instance.rules);
  // Grading by the mean asks things of the farms and the fleet, which have to be checked again.
  return rules.grading === "mean"
    ? withExtensions(createInstance({ ...instanceData(instance), rules }), instance.extensions)
    : frozen({ ...instance, rules });
}

function readGrades(data: InstanceInput, check: Checker): Grade[] {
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
    grades.push(Object.freeze({ name, rank, quota, price, ...readCellLimit(row, grades, check) }));
  }
  return grades;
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

function readForbiddenBlends(data: InstanceInput, grades: Grade[], check: Checker): (readonly [Grade, Grade])[] {
  return check.rows(data.forbiddenBlends ?? [], "forbiddenBlends", 0).map((pair, index) => {
    const path = ["forbiddenBlends", index];
    if (!Array.isArray(pair) || pair.length !== 2 || pair[0] === pair[1]) {
      check.fail(path, 'a forbidden blend must be two different grades, such as ["A", "C"].');
    }
    return Object.freeze([check.grade(pair[0], path, grades), check.grade(pair[1], path, grades)] as const);
  });
}

function readMatrix(rows: readonly ArrayLike<number>[], sites: readonly Site[], check: Checker): Float64Array {
  const size = sites.length;
  const nodes = sites.map(({ node }) => node);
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
      matrix[nodes[from] * size + nodes[to]] = from === to ? 0 : distance;
    }
  }
  return matrix;
}
