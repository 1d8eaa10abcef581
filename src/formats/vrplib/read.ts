import { sum } from "../../helpers/sum";
import { amount } from "../../helpers/words";
import { PRESETS, resolveRules } from "../../model/input/rules";
import type { ReadOptions } from "../shared/options";
import type { Fields, Reading } from "../shared/reading";
import { failOnLine, onLine } from "../shared/text";
import { BEYOND_CVRP, Entries } from "./entries";
import { ampleFleet, numberIn } from "./fleet";
import { readTrucks } from "./trucks";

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

/** A CVRP as milk collection: one grade that earns nothing, no quota, and distances rounded unless they are exact. */
export function readVrplib(text: string, file: string, options: ReadOptions): Reading {
  const { onNote, rules, hints } = options;
  const entries = new Entries(text, file, onNote);
  entries.choice("TYPE", ["CVRP", "ACVRP", "DCVRP", "HFVRP"]);
  const size = entries.whole("DIMENSION", 2);
  const weightType = entries.choice("EDGE_WEIGHT_TYPE", ["EUC_2D", "EXACT_2D", "EXPLICIT"]);
  const explicit = weightType === "EXPLICIT";
  const unused = !explicit && entries.find("EDGE_WEIGHT_SECTION");
  if (unused)
    failOnLine(file, unused.line, 'these distances need "EDGE_WEIGHT_TYPE : EXPLICIT". Give that, or remove them.');
  const placedNodes = !explicit || entries.find("NODE_COORD_SECTION");
  const places = placedNodes ? entries.numbered("NODE_COORD_SECTION", size, ["x", "y"]) : undefined;
  const demands = entries.numbered("DEMAND_SECTION", size, ["litres"]);
  const service = entries.either("SERVICE_TIME", "SERVICE_TIME_SECTION");
  const stays = service ? entries.each(service, size, "serviceTime") : undefined;
  const depot = readDepot(entries, size);
  const order = [depot, ...[...demands.keys()].filter((node) => node !== depot)];
  const [plant, ...farms] = order.map((node): Fields => ({
    id: String(node + 1),
    ...places?.[node].fields,
    ...demands[node].fields,
    ...stays?.[node].fields,
    grade: "A",
  }));
  const weights = explicit ? readWeights(entries, size) : undefined;
  const distances = weights && order.map((from) => order.map((to) => weights.matrix[from][to]));
  // Under a limit on time, each farm may need a truck of its own.
  const ample = (timed: boolean): number =>
    timed ? farms.length : ampleFleet(plant, farms, entries.need("CAPACITY").value, distances);
  const { trucks, lineOf } = readTrucks(entries, ample, options);
  if (numberIn(plant.litres) !== 0) onNote(`${onLine(file, demands[depot].line)}: the depot's demand is ignored.`);
  if (service === "SERVICE_TIME_SECTION" && numberIn(plant.serviceTime) !== 0) {
    failOnLine(file, stays![depot].line, "the depot has a service time. Give it 0, and take that time off the limit.");
  }
  // The costs that are published for these problems are over exact distances, although their files say EUC_2D.
  const isBeyond = BEYOND_CVRP.some((keyword) => entries.find(keyword));
  if (isBeyond && weightType === "EUC_2D" && typeof rules !== "string" && !rules?.distances) {
    onNote(
      `${file}: its distances are taken as exact, as is usual with route times or a mixed fleet. To round them, give ${hints.rounded}.`,
    );
  }
  const hasFractions = distances?.some((row) => row.some((text) => !Number.isInteger(numberIn(text))));
  if (hasFractions && !isBeyond && resolveRules(rules, PRESETS.published).distances === "rounded") {
    onNote(
      `${file}: its distances have fractions, which VRPLIB rounds. To keep them, set the rule distances to exact.`,
    );
  }
  return {
    data: {
      name: entries.find("NAME")?.value || undefined,
      rules: { distances: weightType === "EXACT_2D" || isBeyond ? "exact" : "rounded" },
      grades: [{ name: "A", quota: 0, price: 0 }],
      trucks,
      plant,
      farms,
      distances,
    },
    decimal: "point",
    locate: ([part, index = 0, field]) => {
      if (part === "trucks") return onLine(file, lineOf(Number(index), field));
      if (part === "distances") return onLine(file, weights!.lineOf(order[Number(index)], order[Number(field ?? 0)]));
      const node = part === "plant" ? depot : order[Number(index) + 1];
      const rows = (field === "serviceTime" ? stays : field === "litres" ? demands : places) ?? demands;
      return node === undefined ? file : onLine(file, rows[node].line);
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
