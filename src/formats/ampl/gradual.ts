// The files of the paper on gradual blending: V are the prices, U the limits on cells, and D what the farms produce.
import { count } from "../../helpers/words";
import { gradeName } from "../../model/generator";
import { onLine } from "../shared/text";
import { milkByLine, type Data, type Row } from "./data";
import type { Word } from "./syntax";

export const GRADUAL_NAMES = ["Nodos", "I", "K", "Q", "D", "V", "U", "qu", "c", "xcoord", "ycoord"];

/** The other forms have quotas, P, or name their grades in T. */
export function isGradual({ statements }: Data): boolean {
  return !statements.has("P") && !statements.has("T") && (statements.has("U") || statements.has("V"));
}

export function gradualGrades(data: Data, onNote: (note: string) => void): Row[] {
  const prices = data.need("V", "the price of each grade").values();
  const statement = data.need("U", "each grade's limit on cells");
  const limits = statement.values();
  if (limits.length !== prices.length) {
    statement.fail(
      `U has ${count(limits.length, "limit")}, but V has ${count(prices.length, "price")}. Give one of each for each grade.`,
    );
  }
  const produced = data.statements.get("D");
  if (produced)
    onNote(`${onLine(data.file, produced.line)}: D is what the farms produce, so it is not taken for quotas.`);
  return prices.map((price, rank) => ({
    name: { text: gradeName(rank), line: price.line },
    price,
    maxCells: limits[rank],
  }));
}

/** A farm's count holds over its grade, under either grading. */
export function gradualMilk(data: Data, nodes: Word[]): (id: string) => Row {
  const milk = milkByLine(data, nodes, ["litres", "grade", "cells"]);
  return (id) => {
    const { litres, grade, cells } = milk(id);
    if (grade && !cells)
      data.need("qu", "").fail("this row has 3 values. Give 4: id, litres, grade, cells.", grade.line);
    return { litres, statedGrade: grade, cells };
  };
}
