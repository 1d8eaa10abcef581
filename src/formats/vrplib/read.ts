import { InputError, quote } from "../../model/errors";
import { sum } from "../../model/evaluate";
import { findTruck, type Instance } from "../../model/instance";
import { planOf, type Plan } from "../../model/plan";
import { amount, count } from "../../model/words";
import type { Fields, Reading } from "../shared/reading";
import { checkFarms, checkLimit } from "../shared/limits";
import { spellingOf } from "../shared/numbers";
import { failOnLine, linesOf, onLine, placed, type Line } from "../shared/text";

/** A keyword with its value, or a section with its lines. */
interface Entry {
  readonly line: number;
  readonly value: string;
  readonly rows: Line[];
}

const SECTIONS = ["NODE_COORD", "DEMAND", "DEPOT", "EDGE_WEIGHT", "DISPLAY_DATA"].map((name) => `${name}_SECTION`);
/** These would make it another problem, so ignoring them would give a wrong answer. */
const CONSTRAINTS = /_SECTION$|^(DISTANCE|SERVICE_TIME|VEHICLES_MAX_\w+)$/;

/** Which entries of each row of the matrix a format lists. */
const WEIGHT_FORMATS: Record<string, (row: number, size: number) => [from: number, to: number]> = {
  FULL_MATRIX: (_, size) => [0, size],
  LOWER_ROW: (row) => [0, row],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_ROW: (row, size) => [row + 1, size],
  UPPER_DIAG_ROW: (row, size) => [row, size],
};

export function isVrplib(head: string): boolean {
  return /^[^\S\n]*(DIMENSION[^\S\n]*:|(NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION)/im.test(head);
}

class Entries {
  private readonly entries = new Map<string, Entry>();

  constructor(
    text: string,
    readonly file: string,
  ) {
    let section: string | undefined;
    for (const line of linesOf(text)) {
      const [, word, value] = /^([a-z_]+)\s*(?::\s*(.*))?$/is.exec(line.text) ?? [];
      const keyword = word?.toUpperCase();
      if (keyword === "EOF") break;
      if (keyword === undefined) {
        if (!section || line.text.startsWith("#")) continue;
        const rows = this.entries.get(section)!.rows.push(line);
        if (section !== "EDGE_WEIGHT_SECTION") checkFarms(rows - 1, false, file);
        continue;
      }
      if (CONSTRAINTS.test(keyword) && !SECTIONS.includes(keyword)) {
        failOnLine(file, line.number, `${keyword} is not part of milk collection. Give a plain CVRP file.`);
      }
      if (this.entries.has(keyword) && keyword !== "COMMENT") {
        failOnLine(file, line.number, `${keyword} is given twice. Keep one.`);
      }
      this.entries.set(keyword, { line: line.number, value: value ?? "", rows: [] });
      section = SECTIONS.includes(keyword) ? keyword : undefined;
      const size = this.find("DIMENSION");
      if (size)
        checkFarms(Number(size.value) - 1 || 0, this.entries.has("EDGE_WEIGHT_SECTION"), onLine(file, size.line));
    }
  }

  find(keyword: string): Entry | undefined {
    return this.entries.get(keyword);
  }

  need(keyword: string): Entry {
    const entry = this.find(keyword);
    if (!entry) throw new InputError(`${this.file}: ${keyword} is missing. A VRPLIB file of a CVRP needs it.`);
    return entry;
  }

  choice(keyword: string, choices: string[]): string {
    const { line, value } = this.find(keyword) ?? { line: 1, value: choices[0] };
    if (choices.includes(value.toUpperCase())) return value.toUpperCase();
    return failOnLine(this.file, line, `${keyword} is ${quote(value)}. milkrun reads: ${choices.join(", ")}.`);
  }

  whole(keyword: string, least: number): number {
    const { line, value } = this.need(keyword);
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    return failOnLine(this.file, line, `${keyword} is ${quote(value)}. Give a whole number, ${least} or more.`);
  }

  /** A section with a row for each node, in the order of their numbers. */
  byNode(keyword: string, size: number, fields: string[]): { line: number; fields: Fields }[] {
    const { line, rows } = this.need(keyword);
    if (rows.length !== size) {
      failOnLine(
        this.file,
        line,
        `${keyword} has ${count(rows.length, "row")}, but DIMENSION is ${size}. Make them agree.`,
      );
    }
    const nodes = new Array<{ line: number; fields: Fields }>(size);
    for (const { number, text } of rows) {
      const [id, ...values] = text.split(/\s+/);
      if (values.length !== fields.length) {
        failOnLine(
          this.file,
          number,
          `this row has ${count(values.length + 1, "value")}. Give: node, ${fields.join(", ")}.`,
        );
      }
      if (!/^\d+$/.test(id) || Number(id) < 1 || Number(id) > size || nodes[Number(id) - 1]) {
        failOnLine(this.file, number, `node is ${quote(id)}. List each of the nodes 1 to ${size} once.`);
      }
      nodes[Number(id) - 1] = {
        line: number,
        fields: Object.fromEntries(fields.map((name, at) => [name, values[at]])),
      };
    }
    return nodes;
  }
}

/** A CVRP as milk collection: one grade that earns nothing, no quota, and rounded distances. */
export function readVrplib(text: string, file: string): Reading {
  const entries = new Entries(text, file);
  entries.choice("TYPE", ["CVRP", "ACVRP"]);
  const size = entries.whole("DIMENSION", 2);
  const explicit = entries.choice("EDGE_WEIGHT_TYPE", ["EUC_2D", "EXPLICIT"]) === "EXPLICIT";
  const placedNodes = !explicit || entries.find("NODE_COORD_SECTION");
  const places = placedNodes ? entries.byNode("NODE_COORD_SECTION", size, ["x", "y"]) : undefined;
  const demands = entries.byNode("DEMAND_SECTION", size, ["litres"]);
  const depot = readDepot(entries, size);
  const order = [depot, ...[...demands.keys()].filter((node) => node !== depot)];
  const [plant, ...farms] = order.map((node): Fields => ({
    id: String(node + 1),
    ...places?.[node].fields,
    ...demands[node].fields,
    grade: "A",
  }));
  const weights = explicit ? readWeights(entries, size) : undefined;
  const capacity = entries.need("CAPACITY");
  const fleet = entries.find("VEHICLES") ? entries.whole("VEHICLES", 1) : ampleFleet(farms, capacity.value);
  checkLimit("trucks", fleet, file);
  return {
    data: {
      name: entries.find("NAME")?.value || undefined,
      rules: { distances: "rounded" },
      grades: [{ name: "A", quota: 0, price: 0 }],
      trucks: Array.from({ length: fleet }, () => ({ capacity: capacity.value })),
      plant,
      farms,
      distances: weights && order.map((from) => order.map((to) => weights.matrix[from][to])),
    },
    decimal: "point",
    locate: ([part, index = 0, field]) => {
      if (part === "trucks") return onLine(file, capacity.line);
      if (part === "distances") return onLine(file, weights!.lineOf(order[Number(index)], order[Number(field ?? 0)]));
      const node = part === "plant" ? depot : order[Number(index) + 1];
      return node === undefined ? file : onLine(file, (field === "litres" ? demands : (places ?? demands))[node].line);
    },
  };
}

/** Two routes that fit one truck can be joined at no loss, so a best plan has at most one truck half empty. */
function ampleFleet(farms: Fields[], capacity: string): number {
  const valueOf = (text: unknown): number => {
    const spelling = spellingOf(String(text)) ?? { value: 0 };
    return spelling.value === undefined ? spelling.point : spelling.value;
  };
  const needed = Math.ceil((2 * sum(farms, (farm) => valueOf(farm.litres))) / valueOf(capacity)) + 1;
  return needed >= 1 ? Math.min(farms.length, needed) : 1;
}

function readDepot(entries: Entries, size: number): number {
  const section = entries.find("DEPOT_SECTION");
  const depots = section?.rows.flatMap(({ text }) => text.split(/\s+/)).filter((word) => word !== "-1") ?? ["1"];
  if (depots.length === 1 && /^[1-9]\d*$/.test(depots[0]) && Number(depots[0]) <= size) return Number(depots[0]) - 1;
  return failOnLine(entries.file, section!.line, `DEPOT_SECTION must name one node, from 1 to ${size}, and then -1.`);
}

function readWeights(
  entries: Entries,
  size: number,
): { matrix: unknown[][]; lineOf(from: number, to: number): number } {
  const format = entries.choice("EDGE_WEIGHT_FORMAT", Object.keys(WEIGHT_FORMATS));
  const { line, rows } = entries.need("EDGE_WEIGHT_SECTION");
  const spans = Array.from({ length: size }, (_, row) => WEIGHT_FORMATS[format](row, size));
  const words = rows.map(({ text }) => text.split(/\s+/));
  const [found, expected] = [sum(words, (row) => row.length), sum(spans, ([from, to]) => to - from)];
  if (found !== expected) {
    const problem = `there are ${amount(found)} distances, but a ${format} of ${size} nodes has ${amount(expected)}.`;
    failOnLine(entries.file, line, `${problem} Correct the section or DIMENSION.`);
  }
  const matrix = spans.map(() => new Array<unknown>(size).fill(0));
  const lines = new Uint32Array(size * size).fill(line);
  let [row, word] = [0, 0];
  for (const [from, [first, end]] of spans.entries()) {
    for (let to = first; to < end; to++, word++) {
      if (word === words[row].length) [row, word] = [row + 1, 0];
      matrix[from][to] = words[row][word];
      lines[from * size + to] = rows[row].number;
      if (format === "FULL_MATRIX") continue;
      matrix[to][from] = words[row][word];
      lines[to * size + from] = rows[row].number;
    }
  }
  return { matrix, lineOf: (from, to) => lines[from * size + to] };
}

/** A solution file: "Route #1: 31 46 35", where customer 1 is the first node after the depot. */
export function readSolution(instance: Instance, text: string, file: string): Plan | undefined {
  const rows = [...linesOf(text)].filter((line) => /^Route\s*#\s*\d+\s*:/i.test(line.text));
  const routes = rows.map(({ number, text: row }, index) => ({
    truck: placed(
      () => onLine(file, number),
      () => findTruck(instance, index + 1),
    ),
    farms: (row.slice(row.indexOf(":") + 1).match(/\S+/g) ?? []).map(
      (word) =>
        instance.farms[Number(word) - 1] ??
        failOnLine(file, number, `there is no customer ${quote(word)}. They are 1 to ${instance.farms.length}.`),
    ),
  }));
  return routes.length > 0 ? planOf(instance, routes) : undefined;
}
