import { InputError, quote } from "../../helpers/errors";
import { count, list } from "../../helpers/words";
import { gradeName } from "../../model/generator";
import { checkFarms, checkLimit } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import type { Fields, Reading } from "../shared/reading";
import { failOnLine, onLine } from "../shared/text";
import { Data, milkByLine, type Row } from "./data";
import { GRADUAL_NAMES, gradualGrades, gradualMilk, isGradual } from "./gradual";
import { parseStatements, type Grid, type Statement, type Word } from "./syntax";

/** The selection files hold no prices. These are the ones that their users take. */
const SELECTION_PRICES = [0.03, 0.021, 0.009];
const KNOWN = ["Nodos", "I", "K", "R", "T", "IT", "Q", "P", "alfa", "q", "a", "qu", "c", "xcoord", "ycoord"];

export function isAmpl(head: string): boolean {
  return /^[^\S\n]*(set\s+\w+\s*:=|param\b\s*[:\w])/im.test(head);
}

/** The AMPL form of Paredes-Belmar's model, and the looser ones of selection and gradual blending, which have no set T. */
export function readAmpl(text: string, file: string, options: ReadOptions): Reading {
  const data = new Data(parseStatements(text, file, options.onNote), file);
  const gradual = isGradual(data);
  const known = gradual ? GRADUAL_NAMES : KNOWN;
  const ignored = [...data.statements.keys()].filter((name) => !known.includes(name));
  if (ignored.length > 0) options.onNote(`${file}: milkrun does not use ${list(ignored, 12)}.`);
  for (const statement of new Set(known.flatMap((name) => data.statements.get(name) ?? []))) statement.checkHead();
  const nodes = data.need("Nodos", "the set of nodes, plant first").values();
  const selection = !gradual && !data.statements.has("T") && !data.statements.has("R");
  const trucks = readTrucks(data, selection, options);
  const fleet = trucks.map(({ key }) => key!);
  const grades = gradual ? gradualGrades(data, options.onNote) : selection ? selectionGrades(data) : modelGrades(data);
  checkLimit("grades", grades.length, file);
  const [plant, ...farms] = plantFirst(
    data,
    readSites(data, nodes, gradual ? gradualMilk : selection ? selectionMilk : modelMilk),
  );
  const order = [plant, ...farms].map(({ id }) => id!.text);
  const matrix = data.statements.has("c") ? readCosts(data.need("c", ""), order, fleet) : undefined;

  const textOf = (row: Row): Fields =>
    Object.fromEntries(Object.entries(row).map(([name, word]) => [name, word?.text]));
  const assumed = gradual ? undefined : assumedPrices(data, grades.length, options);
  const parts: Record<string, Row[]> = { grades, trucks, plant: [plant], farms };
  return {
    data: {
      description: assumed && `Prices are assumed: ${list(assumed)}.`,
      rules: gradual ? { grading: "mean" } : selection ? "selection" : undefined,
      grades: grades.map((grade, rank) => ({ price: assumed?.[rank], ...textOf(grade) })),
      trucks: trucks.map((truck, index) => ({ ...textOf(truck), costPerDistance: matrix?.factors[index] })),
      plant: textOf(plant),
      farms: farms.map(textOf),
      distances: matrix?.rows,
    },
    decimal: "point",
    locate: (path) => {
      const [part, index = 0, field] = path[0] === "plant" ? ["plant", 0, path[1]] : path;
      const row = parts[part]?.[Number(index)] ?? {};
      const line = part === "distances" ? matrix?.lines[Number(index)] : (row[field] ?? Object.values(row)[0])?.line;
      return line ? onLine(file, line) : file;
    },
  };
}

function readTrucks(data: Data, selection: boolean, { onNote }: ReadOptions): Row[] {
  const fleet = data.need("K", "the set of trucks").values();
  checkLimit("trucks", fleet.length, data.file);
  const capacities = data.byKey("Q", fleet, data.need("Q", "the capacity of each truck").records(2));
  const trucks = fleet.map((key): Row => ({ key, capacity: capacities.get(key.text) }));
  // One of the published selection files lists more trucks in K than in Q.
  const unsized = selection ? trucks.filter(({ capacity }) => !capacity).map(({ key }) => key!.text) : [];
  if (unsized.length === 0) return trucks;
  onNote(`${data.file}: these trucks of K have no capacity in Q, and are left out: ${list(unsized, 12)}.`);
  return trucks.filter(({ capacity }) => capacity);
}

function modelGrades(data: Data): Row[] {
  const names = (data.statements.get("T") ?? data.need("R", "")).values();
  const quotas = data.byKey("P", names, data.need("P", "the quota of each grade").records(2));
  const prices = data.byKey("alfa", names);
  return names.map((name) => ({
    name,
    quota: quotas.get(name.text) ?? data.need("P", "").fail(`P has no quota for ${name.text}. Give one, or 0.`),
    ...(prices.size > 0 && { price: prices.get(name.text) }),
  }));
}

/** Here P is a bare list of quotas, and grades are numbered from 1. */
function selectionGrades(data: Data): Row[] {
  const quotas = data.need("P", "the quota of each grade").values();
  return quotas.map((quota, rank) => ({ quota, name: { text: gradeName(rank), line: quota.line } }));
}

function assumedPrices({ statements, file }: Data, grades: number, options: ReadOptions): number[] | undefined {
  if (options.prices || options.grades || statements.has("alfa")) return undefined;
  if (grades !== SELECTION_PRICES.length) {
    throw new InputError(
      `${file} holds no prices for its ${count(grades, "grade")}. Give them with ${options.hints.prices}.`,
    );
  }
  options.onNote(
    `${file} holds no prices, so ${list(SELECTION_PRICES)} are assumed. Set others with ${options.hints.prices}.`,
  );
  return SELECTION_PRICES;
}

function readSites(data: Data, nodes: Word[], readMilk: typeof modelMilk): Row[] {
  const [xs, ys] = [data.byKey("xcoord", nodes), data.byKey("ycoord", nodes)];
  const milk = readMilk(data, nodes);
  return nodes.map((id) => ({ id, x: xs.get(id.text), y: ys.get(id.text), ...milk(id.text) }));
}

function selectionMilk(data: Data, nodes: Word[]): (id: string) => Row {
  return milkByLine(data, nodes, ["litres", "grade"]);
}

/** The model's files say a farm's milk up to four times over, in qu, q, a and IT. They must agree. */
function modelMilk(data: Data, nodes: Word[]): (id: string) => Row {
  const [q, a] = ["q", "a"].map((name) => data.statements.get(name)?.grids()[0]);
  if (!q) data.need("qu", "each farm's litres");
  const [totals, pairs] = [data.byKey("qu", nodes), data.byKey("IT", nodes)];
  const nonZero = (grid: Grid | undefined, id: string): { grade: Word; value: Word }[] => {
    const { line = 0, cells = [] } = grid?.rows.get(id) ?? {};
    const given = [...(grid?.columns ?? [])].filter(
      ([, column]) => Number(cells[column] ?? 0) !== 0 && cells[column] !== ".",
    );
    return given.map(([text, column]) => ({ grade: { text, line }, value: { text: cells[column], line } }));
  };
  const agreed = (what: string, id: string, claims: (Word | undefined)[]): Word | undefined => {
    const [first, ...others] = claims.filter((claim) => claim !== undefined);
    const other = others.find(({ text }) => text !== first.text && Number(text) !== Number(first.text));
    if (!other) return first;
    const clash = `${what} of farm ${id} is ${quote(other.text)}, but ${quote(first.text)} on line ${first.line}`;
    return failOnLine(data.file, other.line, `${clash}. Make them agree.`);
  };
  return (id) => {
    const produced = nonZero(q, id);
    const row = q?.rows.get(id);
    return {
      grade: agreed("grade", id, [pairs.get(id), ...[...produced, ...nonZero(a, id)].map(({ grade }) => grade)]),
      litres: agreed("litres", id, [totals.get(id), produced[0]?.value ?? (row && { text: "0", line: row.line })]),
    };
  };
}

/** The plant is the one node that is not in I, the set of farms. Without that set it is the first. */
function plantFirst(data: Data, sites: Row[]): Row[] {
  const nodes = data.need("Nodos", "");
  if (sites.length < 2) nodes.fail("Nodos needs the plant and at least one farm.");
  const farms = data.statements.get("I")?.values();
  if (!farms) return sites;
  const listed = data.byKey(
    "I",
    nodes.values(),
    farms.map((farm) => [farm]),
  );
  const others = sites.filter(({ id }) => !listed.has(id!.text));
  if (others.length === 1) return [others[0], ...sites.filter((site) => site !== others[0])];
  return nodes.fail(
    `Nodos has ${count(others.length, "node")} that I lacks. It must hold the farms of I, and the plant.`,
  );
}

/** The matrix c. With a slice for each truck, all must be multiples of the first: those are the costs per distance. */
function readCosts(
  statement: Statement,
  order: string[],
  fleet: Word[],
): { rows: string[][]; lines: number[]; factors: number[] } {
  checkFarms(order.length - 1, true, statement.file);
  const grids = statement.grids();
  const rowsOf = ({ line, rows, columns }: Grid): string[][] => {
    const absent = order.find((id) => !rows.has(id) || !columns.has(id));
    if (absent !== undefined) statement.fail(`c has no row or no column for node ${absent}. Give one of each.`, line);
    const places = order.map((id) => columns.get(id)!);
    return order.map((id, from) => {
      const { cells } = rows.get(id)!;
      return places.map((column, to) => (from === to && cells[column] === "." ? "0" : cells[column]));
    });
  };
  const gridOf = (truck: Word): Grid =>
    grids.find(({ slice }) => slice === undefined || slice === truck.text) ??
    statement.fail(`c has no table for truck ${truck.text}. Give one for each truck, or one for all.`);
  const first = grids[0] ?? statement.fail("c holds no table. Give the distances.");
  const rows = rowsOf(first);
  const factorOf = (grid: Grid): number => {
    let factor: number | undefined;
    for (const [from, row] of rowsOf(grid).entries()) {
      for (const [to, text] of row.entries()) {
        const [base, cost] = [Number(rows[from][to]), Number(text)];
        if (from === to || Number.isNaN(base)) continue;
        if (base > 0) factor ??= cost / base;
        if (Math.abs(cost - base * (factor ?? 1)) <= 1e-9 * cost) continue;
        const problem = `truck ${grid.slice}'s cost to node ${order[to]} is ${quote(text)}, out of step with truck ${first.slice}'s`;
        statement.fail(
          `${problem}. Each truck's costs must be a multiple of the same distances.`,
          grid.rows.get(order[from])!.line,
        );
      }
    }
    return factor ?? 1;
  };
  const factors = fleet.map(gridOf).map((grid) => (grid === first ? 1 : factorOf(grid)));
  return { rows, lines: order.map((id) => first.rows.get(id)!.line), factors };
}
