import { InputError, quote } from "../../model/errors";
import { sum } from "../../model/evaluate";
import { PRESETS, resolveRules } from "../../model/rules";
import { amount, count } from "../../model/words";
import type { Fields, Reading } from "../shared/reading";
import { checkFarms, checkLimit } from "../shared/limits";
import type { ReadOptions } from "../shared/options";
import { failOnLine, linesOf, onLine, type Line } from "../shared/text";
import { ampleFleet, numberIn } from "./fleet";

/** A keyword with its value, or a section with its lines. */
interface Entry {
  readonly line: number;
  readonly value: string;
  readonly rows: Line[];
}

const SECTIONS = ["NODE_COORD", "DEMAND", "DEPOT", "EDGE_WEIGHT", "DISPLAY_DATA"].map((name) => `${name}_SECTION`);
const KEYWORDS = `NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE
  DISPLAY_DATA_TYPE`.split(/\s+/);
/** An unknown keyword of this sort would make it another problem, so ignoring it would give a wrong answer. */
const CONSTRAINTS = /SECTION|DIST|TIME|DURATION|LENGTH|LIMIT|MAX|WINDOW|FIXED|VEHICLE|TRUCK|CAPACIT|DEPOT|DEMAND|SCALE/;

/** Which entries of each row of the matrix a format lists. */
const WEIGHT_FORMATS: Record<string, (row: number, size: number) => [from: number, to: number]> = {
  FULL_MATRIX: (_, size) => [0, size],
  LOWER_ROW: (row) => [0, row],
  LOWER_DIAG_ROW: (row) => [0, row + 1],
  UPPER_ROW: (row, size) => [row + 1, size],
  UPPER_DIAG_ROW: (row, size) => [row, size],
};

export function isVrplib(head: string): boolean {
  return /^[^\S\n]*(DIMENSION[^\S\n]*(:|=?[^\S\n]*\d+$)|(NODE_COORD|DEMAND|EDGE_WEIGHT)_SECTION)/im.test(head);
}

class Entries {
  private readonly entries = new Map<string, Entry>();

  constructor(
    text: string,
    readonly file: string,
    onNote: (note: string) => void,
  ) {
    let [section, ended]: [string | undefined, boolean] = [undefined, false];
    let ignored = 0;
    const ignore = (line: Line, what: string): void => {
      if (ignored++ < 10) onNote(`${onLine(file, line.number)}: ${what} is ignored.`);
    };
    for (const line of linesOf(text)) {
      if (line.text.startsWith("#")) continue;
      if (ended) {
        ignore(line, "what follows EOF");
        break;
      }
      const [, word, value] = /^([a-z][\w-]*)\s*[:=]?\s*(.*)$/is.exec(line.text) ?? [];
      const keyword = word?.toUpperCase().replaceAll("-", "_");
      if (keyword === undefined) {
        if (!section && /^[-+.]?\d[-+\d.\s]*$/.test(line.text)) {
          failOnLine(file, line.number, "these numbers stand outside any section. Put its keyword above them.");
        }
        if (!section) ignore(line, quote(line.text));
        else if (this.entries.get(section)!.rows.push(line) && section !== "EDGE_WEIGHT_SECTION") {
          checkFarms(this.entries.get(section)!.rows.length - 1, false, file);
        }
        continue;
      }
      ended = keyword === "EOF";
      if (!KEYWORDS.includes(keyword) && !SECTIONS.includes(keyword)) {
        // A keyword of several words, such as "MAX DISTANCE : 12", counts whole.
        const name = /^[\w -]+(?=:)/.exec(line.text)?.[0].trim().toUpperCase() ?? keyword;
        if (CONSTRAINTS.test(name)) {
          failOnLine(file, line.number, `${name} is not part of milk collection. Give a plain CVRP file.`);
        }
        if (!ended) ignore(line, `${name} is no keyword that milkrun knows, and`);
        section = undefined;
        continue;
      }
      if (this.entries.has(keyword) && keyword !== "COMMENT") {
        failOnLine(file, line.number, `${keyword} is given twice. Keep one.`);
      }
      this.entries.set(keyword, { line: line.number, value, rows: [] });
      section = SECTIONS.includes(keyword) ? keyword : undefined;
      if (section && value) this.entries.get(section)!.rows.push({ number: line.number, text: value });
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

/** A CVRP as milk collection: one grade that earns nothing, no quota, and distances rounded unless they are exact. */
export function readVrplib(text: string, file: string, { onNote, rules }: ReadOptions): Reading {
  const entries = new Entries(text, file, onNote);
  entries.choice("TYPE", ["CVRP", "ACVRP"]);
  const size = entries.whole("DIMENSION", 2);
  const weightType = entries.choice("EDGE_WEIGHT_TYPE", ["EUC_2D", "EXACT_2D", "EXPLICIT"]);
  const explicit = weightType === "EXPLICIT";
  const unused = !explicit && entries.find("EDGE_WEIGHT_SECTION");
  if (unused)
    failOnLine(file, unused.line, 'these distances need "EDGE_WEIGHT_TYPE : EXPLICIT". Give that, or remove them.');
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
  const distances = weights && order.map((from) => order.map((to) => weights.matrix[from][to]));
  const fleet = entries.find("VEHICLES")
    ? entries.whole("VEHICLES", 1)
    : ampleFleet(plant, farms, capacity.value, distances);
  if (numberIn(plant.litres) !== 0) onNote(`${onLine(file, demands[depot].line)}: the depot's demand is ignored.`);
  const hasFractions = distances?.some((row) => row.some((text) => !Number.isInteger(numberIn(text))));
  if (hasFractions && resolveRules(rules, PRESETS.published).distances === "rounded") {
    onNote(
      `${file}: its distances have fractions, which VRPLIB rounds. To keep them, set the rule distances to exact.`,
    );
  }
  checkLimit("trucks", fleet, file);
  return {
    data: {
      name: entries.find("NAME")?.value || undefined,
      rules: { distances: weightType === "EXACT_2D" ? "exact" : "rounded" },
      grades: [{ name: "A", quota: 0, price: 0 }],
      trucks: Array.from({ length: fleet }, () => ({ capacity: capacity.value })),
      plant,
      farms,
      distances,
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
