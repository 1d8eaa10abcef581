// Tells totals and subtotals from data, by their labels, their formulas and their arithmetic.
import { quote } from "../../helpers/errors";
import { spellingOf } from "../shared/numbers";
import { undress } from "./amounts";
import type { TableKind } from "./columns";
import type { Header } from "./header";
import { columnLetters, failIn, folded, isNothing, type Cell, type Sheet, type SheetRow } from "./sheet";

const SUM = "(?:sub-? ?)?total(?:s|es)?|sum|suma|sumas|sumatoria|average|avg|promedio";
const BESIDE_SUM = `grand|gran|general|overall|of|de|la|the|all|fleet|flota|trucks|camiones|farms|predios|capacity|capacidad|\
litres|liters|litros|milk|leche|quotas?|cuotas?|volume|volumen|daily|diario|l`;
/** A label that is nothing but a total's. */
const SURE_LABEL = new RegExp(`^\\W*((${BESIDE_SUM})\\W+)*(${SUM})(\\W+(${BESIDE_SUM}))*\\W*$|^sub-? ?total\\b`);
/** A label that a total may have, and so may a farm or a truck. */
const LIKELY_LABEL = new RegExp(
  `\\b(${SUM}|tot|fleet|flota)\\b|^(all|both|whole|entire|tod[oa]s?|ambos)\\b|^(mean|media|m(ax|in)(im\\w+)?|count|overall|combined|altogether|together|\
global|conjunto|summary|resumen|σ|∑)$|[:=]$`,
);

const ADDS_UP = "adds up the rows above it";

/** What speaks for a row being a total. */
interface Signs {
  readonly label: "sure" | "likely" | "other" | "none";
  /** Its amount is a formula over its own column. */
  readonly formula: boolean;
  /** How many rows add up to its amount: those since the last total, all above it, or those of its grade. */
  readonly adds: number;
  /** Its amount is that of all the other rows, wherever it stands. */
  readonly addsRest: boolean;
  /** It lacks a value that the other rows have. */
  readonly gappy: boolean;
  /** It has a number of its own in a column of them. */
  readonly serial: boolean;
  readonly last: boolean;
  /** Its name is of the same pattern as that of the row above, or it has other numbers that are no sums. */
  readonly kin?: "name" | "values";
  /** It exceeds every row above it, or it stands apart and is a small fraction of them. */
  readonly odd?: "large" | "small";
  has(field: string): boolean;
  cell(field: string): Cell;
}

/** A "noted" row is data that looks like a total. So is a "suspect", unless it ends the table or a total omits it. */
type Verdict = "data" | "noted" | "suspect" | "unsure" | "total";

interface TotalRule {
  /** The field that people add up. */
  readonly amount: string;
  readonly labels: readonly string[];
  judge(signs: Signs, columns: Header["columns"]): Verdict;
}

const isLabelled = ({ label }: Signs): boolean => label === "sure" || label === "likely";

const RULES: Partial<Record<TableKind, TotalRule>> = {
  farms: {
    amount: "litres",
    labels: ["id"],
    judge(signs, columns) {
      const { label, formula, adds, addsRest, has, cell } = signs;
      if (/^(farm|predio|plant|planta|yard|patio)$/.test(folded(cell("kind")))) return "data";
      // Unlike a grade, a count of cells can be added up or averaged.
      const graded = columns.has("grade")
        ? has("grade") && !LIKELY_LABEL.test(folded(cell("grade")))
        : has("cells") && !isLabelled(signs);
      // A new farm's litres may be the average of its neighbours'.
      if (formula && (!graded || isLabelled(signs) || !(has("id") || has("x") || has("latitude")))) return "total";
      const sums = adds > 0 || addsRest;
      if (has("x") || has("latitude"))
        return !graded && (label === "sure" || (isLabelled(signs) && sums)) ? "total" : "data";
      const placeless = !columns.has("x") && !columns.has("latitude");
      if (!graded) return label === "sure" || adds > 1 || addsRest || (label !== "other" && sums) ? "total" : "data";
      if (isLabelled(signs)) return sums || (label === "sure" && !placeless) ? "total" : "data";
      const unnamed = (label === "none" && columns.has("id")) || (!placeless && cell("id") === cell("grade"));
      return unnamed && sums ? "total" : "data";
    },
  },
  trucks: {
    amount: "capacity",
    labels: ["truck", "name", "number"],
    judge(signs) {
      const { label, formula, adds, addsRest, gappy, serial, kin, odd } = signs;
      if (serial) return "data";
      if (formula) return "total";
      if (label === "sure") return "total";
      if (label === "likely") return adds > 0 || addsRest ? "total" : kin === "name" ? "data" : "unsure";
      if (label === "none" && gappy) return adds > 1 || addsRest ? "total" : adds > 0 || odd ? "unsure" : "data";
      if (odd === "small") return "unsure";
      return adds < 2 || kin === "name" ? "data" : kin === "values" ? "noted" : "suspect";
    },
  },
  grades: {
    amount: "quota",
    labels: ["name"],
    judge(signs) {
      const { label, formula, adds, addsRest, has } = signs;
      const sums = adds > (label === "other" || label === "likely" ? 1 : 0) || addsRest;
      // With several plants there are no quotas here to add up.
      if (formula || (label === "sure" && signs.last && !has("quota"))) return "total";
      return (has("price") ? label !== "other" && sums && signs.last : label !== "other" || sums) ? "total" : "data";
    },
  },
};

/** A value under a decimal point and under a decimal comma, since the mark is not yet known. */
type Both = [number, number];

function valueOf(cell: Cell): Both {
  if (typeof cell !== "string") return [cell ?? 0, cell ?? 0];
  const spelling = spellingOf(cell) ?? spellingOf(undress(cell)?.number ?? "") ?? { value: 0 };
  return spelling.value === undefined ? [spelling.point, spelling.comma] : [spelling.value, spelling.value];
}

class Tally {
  rows = 0;
  largest = 0;
  /** Of the amounts, and of each amount times its row's count. */
  private readonly sums = [0, 0, 0, 0];

  add(value: Both, times: number): void {
    [...value, value[0] * times, value[1] * times].forEach((part, index) => (this.sums[index] += part));
    this.largest = Math.max(this.largest, value[0]);
    if (value[0] !== 0) this.rows += Math.max(1, times);
  }

  /** A total is often shown rounded. */
  comesTo(value: Both, share = 1): boolean {
    const near = (sum: number, own: number): boolean =>
      own > 0 && Math.abs(sum - share * own) <= Math.min(0.5, own / 1e3);
    return this.sums.some((sum, index) => near(sum, value[index % 2]));
  }
}

function addsOwnColumn(row: SheetRow, column: number): boolean {
  const formula = row.marks?.get(column)?.formula?.replaceAll("$", "");
  if (!formula || formula.includes("!")) return false;
  const own = `\\b${columnLetters(column)}\\d+`;
  const overRange = `(SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|AGGREGATE|AVERAGE)\\(.*${own}[:,]${own}`;
  // The last is the totals row of an Excel table.
  return new RegExp(`^\\+?(${overRange}|${own}(\\+${own})+$|SUBTOTAL\\(10\\d,\\w*\\[)`, "i").test(formula);
}

/** The rows that are data. `isData` vouches for a row by its label, as the farms do for a grade that they use. */
export function withoutTotals(
  sheet: Sheet,
  kind: TableKind,
  { columns }: Header,
  rows: SheetRow[],
  onNote: (note: string) => void,
  isData?: (label: string) => boolean,
): SheetRow[] {
  const rule = RULES[kind];
  const labelFields = rule?.labels ?? ["id", "from", "truck", "site"];
  const cellIn = (row: SheetRow, field: string): Cell => row.cells[columns.get(field)?.index ?? -1];
  const nameOf = (row: SheetRow): string => folded(labelFields.map((field) => cellIn(row, field) ?? "").join(" "));
  if (!rule) {
    // A sum that is dragged along its row adds up the coordinates too.
    const isOwn = (row: SheetRow, field: string): boolean => {
      if (cellIn(row, field) === undefined) return false;
      const above = rows.slice(0, rows.indexOf(row)).reduce((sum, each) => sum + valueOf(cellIn(each, field))[0], 0);
      return row === rows[0] || row !== rows.at(-1) || Math.abs(above - valueOf(cellIn(row, field))[0]) > 1e-6;
    };
    const isTotal = (row: SheetRow): boolean =>
      SURE_LABEL.test(nameOf(row)) &&
      kind !== "settings" &&
      !["to", "action"].some((field) => cellIn(row, field) !== undefined) &&
      !["x", "y", "latitude", "longitude"].some((field) => isOwn(row, field));
    return rows.filter((row) => !isTotal(row) || void onNote(totalNote(sheet, row)));
  }
  const amount = columns.get(rule.amount)?.index ?? -1;
  const amountOf = (row: SheetRow): Both => valueOf(cellIn(row, rule.amount));
  const timesOf = (row: SheetRow): number => valueOf(cellIn(row, "count") ?? 1)[0];
  const everything = new Tally();
  for (const row of rows) everything.add(amountOf(row), timesOf(row));
  const usual = [...columns.values()].filter(
    ({ index }) => 2 * rows.filter(({ cells }) => cells[index] !== undefined).length >= rows.length,
  );

  const data: SheetRow[] = [];
  const [above, unsuspected, byGrade] = [new Tally(), new Tally(), new Map<string, Tally>()];
  const [suspects, totals, serials] = [new Set<SheetRow>(), new Set<SheetRow>(), new Set<Cell>()];
  let block = new Tally();
  for (const row of rows) {
    const [value, name, grade] = [amountOf(row), nameOf(row), folded(cellIn(row, "grade"))];
    const tallies = [block, above, unsuspected, ...(grade && byGrade.has(grade) ? [byGrade.get(grade)!] : [])];
    const standsApart = row.number > (data.at(-1)?.number ?? Infinity) + 1;
    const signs: Signs = {
      get label() {
        return labelOf(row, name);
      },
      get kin() {
        return kinOf(row, data, nameOf, amount);
      },
      serial: /^\d+$/.test(`${cellIn(row, "truck")}`) && !serials.has(cellIn(row, "truck")),
      odd:
        above.rows > 1 && value[0] > above.largest
          ? "large"
          : standsApart && value[0] > 0 && 100 * Math.max(...value) < above.largest
            ? "small"
            : undefined,
      last: row === rows.at(-1),
      formula: addsOwnColumn(row, amount),
      adds: Math.max(0, ...tallies.filter((tally) => tally.comesTo(value)).map((tally) => tally.rows)),
      addsRest: everything.rows > 2 && everything.comesTo(value, 2),
      gappy: usual.some(({ index }) => row.cells[index] === undefined),
      has: (field) => !isNothing(cellIn(row, field)),
      cell: (field) => cellIn(row, field),
    };
    const verdict = isData?.(name) ? "data" : rule.judge(signs, columns);
    if (verdict === "total") {
      // Its sum shows whether the suspects are subtotals.
      if (unsuspected.comesTo(value)) for (const suspect of suspects) totals.add(suspect);
      if (unsuspected.comesTo(value) || above.comesTo(value)) suspects.clear();
      totals.add(row);
      block = new Tally();
      continue;
    }
    if (verdict === "unsure") doubt(sheet, row, rule, columns, "is unlike the others", onNote);
    if (verdict === "noted") onNote(`${sheet.placeOf(row)}: this row ${ADDS_UP}, but is read as data.`);
    data.push(row);
    if (verdict === "suspect") suspects.add(row);
    if (signs.serial) serials.add(cellIn(row, "truck"));
    if (!byGrade.has(grade)) byGrade.set(grade, new Tally());
    for (const tally of [block, above, byGrade.get(grade)!]) tally.add(value, timesOf(row));
    if (suspects.has(row)) block = new Tally();
    else unsuspected.add(value, timesOf(row));
  }
  for (const row of totals) onNote(totalNote(sheet, row));
  for (const row of suspects) {
    if (row === data.at(-1)) doubt(sheet, row, rule, columns, ADDS_UP, onNote);
    else onNote(`${sheet.placeOf(row)}: this row ${ADDS_UP}, but is read as data.`);
  }
  return data.filter((row) => !totals.has(row));
}

function totalNote(sheet: Sheet, row: SheetRow): string {
  const label = row.cells.find((cell) => typeof cell === "string" && /^\p{L}/u.test(cell));
  return `${sheet.placeOf(row)}: this row is taken for a total, and left out${label ? ` (${quote(label)})` : ""}.`;
}

/** A row with a name is known by it. One without may have its label in any cell. */
function labelOf(row: SheetRow, name: string): Signs["label"] {
  const texts = name ? [name] : row.cells.map((cell) => folded(cell).slice(0, 100));
  if (texts.some((text) => text.length <= 100 && SURE_LABEL.test(text))) return "sure";
  if (texts.some((text) => LIKELY_LABEL.test(text))) return "likely";
  return name ? "other" : "none";
}

function kinOf(row: SheetRow, above: SheetRow[], nameOf: (row: SheetRow) => string, amount: number): Signs["kin"] {
  const last = above.at(-1);
  if (!last) return undefined;
  const pattern = (name: string): string => name.replace(/\d+|\b\w$/g, "#");
  const isPlate = (name: string): boolean => /^[a-z]{1,4}\W?\d/.test(name);
  const [name, before] = [nameOf(row), nameOf(last)];
  const isCode = name !== "" && (pattern(name) === pattern(before) || (isPlate(name) && isPlate(before)));
  if (isCode && (name !== before || /\p{L}/u.test(name))) return "name";
  const isOwn = (cell: Cell, column: number): boolean => {
    const own = valueOf(cell)[0];
    if (own === 0 || column === amount || folded(cell) === name) return false;
    const values = above.slice(-200).map(({ cells }) => valueOf(cells[column])[0]);
    const sum = values.reduce((total, value) => total + value, 0);
    const isMean = Math.abs(own - sum / values.length) < own / 200 && new Set(values).size > 1;
    return sum > 0 && Math.abs(own - sum) > own / 200 && !isMean;
  };
  return row.cells.some(isOwn) ? "values" : undefined;
}

/** People add totals to their sheets, but programs seldom do to their lists. */
function doubt(
  sheet: Sheet,
  row: SheetRow,
  { amount }: TotalRule,
  columns: Header["columns"],
  why: string,
  onNote: (note: string) => void,
): void {
  if (sheet.inMemory) return onNote(`${sheet.placeOf(row)}: this row ${why}, but is read as data.`);
  const remedy = 'If it is a total, label it "Total". If it is a truck, number the trucks in a column headed "truck".';
  failIn(sheet, row, columns.get(amount)?.index, `this row ${why}, so it may be a total or a truck. ${remedy}`);
}
