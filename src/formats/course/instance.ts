import { quote } from "../../helpers/errors";
import { count } from "../../helpers/words";
import { gradeName } from "../../model/generator";
import type { Instance } from "../../model/instance";
import { checkFarms, checkLimit, LIMITS } from "../shared/limits";
import { spell, spellingOf } from "../shared/numbers";
import { distanceRows, onPlane, plainIds } from "../shared/plain";
import type { Fields, Reading } from "../shared/reading";
import { failOnLine, linesOf, onLine } from "../shared/text";
import { isCsv } from "../spreadsheet/csv";

interface Row {
  readonly line: number;
  readonly words: string[];
  /** Its words if every no-break space separates two, where one may instead group thousands. */
  readonly apart?: string[];
}

/** The row with as many words as are expected, if it can be read so. */
function fitted(row: Row, size: number): Row {
  return row.words.length !== size && row.apart?.length === size ? { line: row.line, words: row.apart } : row;
}

const LABEL = /^\(?\p{L}/u;
const NODE_FIELDS = { coordinates: ["id", "x", "y", "grade", "litres"], matrix: ["id", "grade", "litres"] };

/** The rows of the file, after any title. A spreadsheet that saved it may have left semicolons or commas. */
function* rowsOf(text: string): Generator<Row, undefined> {
  let separator: RegExp | undefined;
  for (const line of linesOf(text)) {
    const content = line.text.replace(/#.*/, "");
    if (!separator && !/^[+-]?\d/.test(content)) continue;
    // A no-break space before three digits groups thousands.
    separator ??= /^\d+,+$/.test(content) ? /[\s,]+/ : /(?:[^\S\u00a0\u202f]|;|[\u00a0\u202f](?!\d{3}\b))+/;
    const words = content.split(separator, LIMITS.trucks + 2).filter((word) => word !== "");
    const apart = /[\u00a0\u202f]/.test(content) ? words.flatMap((word) => word.split(/\s/)) : undefined;
    if (words.length > 0) yield { line: line.number, words, apart };
  }
}

/** It opens with the number of trucks, alone or with a label. */
export function isCourse(head: string): boolean {
  const [first, second] = rowsOf(head);
  if (!first || !/^[+-]?[\d.]+$/.test(first.words[0])) return false;
  if (!first.words.slice(1).every((word) => LABEL.test(word))) return false;
  // The title above a table may start with a year.
  return /^\d/.test(second?.words[0] ?? "") || !isCsv(head);
}

class Cursor {
  private readonly rows: Generator<Row, undefined>;
  /** The last line read. */
  line = 1;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.rows = rowsOf(text);
  }

  fail(problem: string, line = this.line): never {
    return failOnLine(this.file, line, problem);
  }

  get place(): string {
    return onLine(this.file, this.line);
  }

  next(): Row | undefined {
    const row = this.rows.next().value;
    this.line = row?.line ?? this.line;
    return row;
  }

  expect(what: string): Row {
    return this.next() ?? this.fail(`the file ends here, before the ${what}. Add the lines that are missing.`);
  }

  count(what: string, least: number): { size: number; line: number } {
    const { line, words } = this.expect(`number of ${what}`);
    const size =
      spellingOf(words[0])?.value ?? (/^\d+[.,]\d{3}$/.test(words[0]) ? Number(words[0].replace(/\D/, "")) : NaN);
    if (!Number.isInteger(size) || size < least || (words.length > 1 && !LABEL.test(words[1]))) {
      this.fail(`the number of ${what} is ${quote(words.join(" "))}. Give one whole number, ${least} or more.`);
    }
    return { size, line };
  }

  /** A line with one value for each thing counted. A label may follow them. */
  values(what: string, counted: { size: number; line: number }, noun: string): Row {
    const { line, words } = fitted(this.expect(what), counted.size);
    const labelled = words.length > counted.size && LABEL.test(words[counted.size]);
    if (words.length !== counted.size && !labelled) {
      this.fail(
        `${what} has ${count(words.length, "value")}, but line ${counted.line} counts ${count(counted.size, noun)}. ` +
          `Give one for each ${noun}, or correct the count.`,
      );
    }
    return { line, words: words.slice(0, counted.size) };
  }
}

export function readCourse(text: string, file: string): Reading {
  const cursor = new Cursor(text, file);
  const fleet = cursor.count("trucks", 1);
  checkLimit("trucks", fleet.size, cursor.place);
  const capacities = cursor.values("capacities", fleet, "truck");
  const grades = cursor.count("grades", 1);
  checkLimit("grades", grades.size, cursor.place);
  const quotas = cursor.values("quotas", grades, "grade");
  const prices = cursor.values("prices", grades, "grade");
  const { nodes, matrix } = readNodes(cursor);
  const [plant, ...farms] = nodes.map(({ fields }) => fields);
  return {
    data: {
      grades: quotas.words.map((quota, rank) => ({ name: gradeName(rank), quota, price: prices.words[rank] })),
      trucks: capacities.words.map((capacity) => ({ capacity })),
      plant,
      farms,
      distances: matrix.length > 0 ? matrix.map(({ words }) => words) : undefined,
    },
    locate: ([part, index = 0, field]) => {
      const rows: Record<string, { line: number } | undefined> = {
        trucks: capacities,
        grades: field === "price" ? prices : quotas,
        plant: nodes[0],
        farms: nodes[Number(index) + 1],
        distances: matrix[Number(index)],
      };
      return onLine(file, rows[part]?.line ?? 1);
    },
  };
}

function readNodes(cursor: Cursor): { nodes: { line: number; fields: Fields }[]; matrix: Row[] } {
  const { size, line: countLine } = cursor.count("nodes", 2);
  const countPlace = cursor.place;
  checkFarms(size - 1, false, countPlace);
  const miscounted = (found: string): never =>
    cursor.fail(`${found}, but line ${countLine} counts ${size} nodes, plant included. Correct the count or the rows.`);

  const first = fitted(cursor.expect("plant"), NODE_FIELDS.coordinates.length);
  const byMatrix = first.words.length <= 3 || !/\d/.test(first.words[1] + first.words[2]) || first.words[1] === "-";
  checkFarms(size - 1, byMatrix, countPlace);
  const names = byMatrix ? NODE_FIELDS.matrix : NODE_FIELDS.coordinates;
  const nodeOf = (row: Row): { line: number; fields: Fields } => {
    const { line, words } = fitted(row, names.length);
    if (words.length !== names.length) {
      cursor.fail(`this row has ${count(words.length, "value")}. Give ${names.length}: ${names.join(", ")}.`);
    }
    return { line, fields: Object.fromEntries(names.map((name, index) => [name, words[index]])) };
  };
  const labelled = LABEL.test(first.words[names.length] ?? "");
  const nodes = [nodeOf(labelled ? { ...first, words: first.words.slice(0, names.length) } : first)];
  const { litres } = nodes[0].fields;
  if (litres !== "-" && spellingOf(String(litres))?.value !== 0) {
    cursor.fail(`the first node is the plant, but its litres is ${quote(litres)}. Give the plant first, with "- 0".`);
  }
  const isMatrixRow = ({ words }: Row): boolean => words.slice(1).every((word) => spellingOf(word));
  while (nodes.length < size) {
    const row = cursor.next();
    const ended = !row || (row.words.length > names.length && isMatrixRow(row));
    nodes.push(ended ? miscounted(`the nodes end after ${count(nodes.length, "row")}`) : nodeOf(row));
  }

  const matrix: Row[] = [];
  for (let row = cursor.next(); row; row = cursor.next()) {
    if (matrix.length === 0 && !isMatrixRow(row) && row.words.length <= names.length) miscounted("the rows go on");
    checkFarms(size - 1, true, countPlace);
    if (matrix.push(fitted(row, size)) > size) miscounted("the distance matrix goes on");
  }
  if (byMatrix && matrix.length === 0) {
    cursor.fail("the nodes have no x and y, and no distance matrix follows. Add one or the other.");
  }
  return { nodes, matrix };
}

export function courseText(instance: Instance): string {
  const { trucks, grades, plant, farms } = instance;
  const row = (values: readonly number[]): string => values.map(spell).join("\t");
  const ids = plainIds(instance);
  const nodes = [plant, ...farms].map(({ node, x, y }) => {
    const farm = farms[node - 1];
    const place = onPlane(instance) ? [row([x!, y!])] : [];
    return [ids[node], ...place, farm ? gradeName(farm.grade.rank) : "-", spell(farm?.litres ?? 0)].join("\t");
  });
  const blocks = [
    [trucks.length, row(trucks.map(({ capacity }) => capacity))],
    [grades.length, row(grades.map(({ quota }) => quota)), row(grades.map(({ price }) => price))],
    [nodes.length, ...nodes],
    ...(onPlane(instance) ? [] : [distanceRows(instance).map(row)]),
  ];
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
