// Which sheet holds which table. Names count first, then headers.
import { InputError } from "../../helpers/errors";
import { RULE_VALUES } from "../../model/input/rules";
import { wordsOf } from "../shared/units";
import { SHEET_NAMES, type SheetKind, type TableKind } from "./columns";
import { distanceName } from "./distances";
import { findHeader, isComplete } from "./header";
import { keyOf } from "./match";
import type { Sheet } from "./sheet";

export interface Chosen {
  readonly found: Map<SheetKind, Sheet>;
  readonly others: Sheet[];
}

/** The tables that a header alone can give away. A sheet is the one that knows most of its columns. */
const BY_HEADER = ["farms", "grades", "trucks", "settings"] as const;
const REQUIRED: SheetKind[] = ["farms", "grades", "trucks"];

function isNamed(sheet: Sheet, kind: SheetKind): boolean {
  if (!SHEET_NAMES[kind].includes(keyOf(sheet.name))) return false;
  // Farms are points of collection too.
  return kind !== "points" || !isComplete(findHeader(sheet, "farms"), "farms");
}

function setsRules({ rows }: Sheet): boolean {
  const keys = ["rules", "reglas", ...Object.keys(RULE_VALUES)];
  return rows.slice(0, 100).some(({ cells }) => cells.slice(0, 5).some((cell) => keys.includes(keyOf(cell))));
}

function isPlaced(sheet: Sheet, kind: TableKind): boolean {
  const columns = findHeader(sheet, kind)?.columns;
  return Boolean(columns?.has("x") || columns?.has("latitude"));
}

/** Whether a sheet has the columns of a kind. One called "plant" may as well hold the plant's accounts. */
function holds(sheet: Sheet, kind: SheetKind, farms?: Sheet): boolean {
  if (kind === "guide") return true;
  if ((kind === "plant" || kind === "yards" || kind === "points") && farms && isPlaced(farms, "farms"))
    return isPlaced(sheet, kind);
  return isComplete(findHeader(sheet, kind), kind) || (kind === "settings" && setsRules(sheet));
}

/** The candidates that pass each test in turn, as long as any do. */
function narrowed(candidates: Sheet[], tests: ((sheet: Sheet) => boolean)[]): Sheet[] {
  return tests.reduce((left, test) => (left.length > 1 && left.some(test) ? left.filter(test) : left), candidates);
}

export function chooseSheets(all: readonly Sheet[], onNote: (note: string) => void): Chosen {
  const kinds = Object.keys(SHEET_NAMES) as SheetKind[];
  const hasName = (sheet: Sheet): boolean => kinds.some((kind) => isNamed(sheet, kind));
  const blank = all.find(
    (sheet) => sheet.delimiter && sheet.rows.length === 0 && (hasName(sheet) || distanceName(sheet) === "sure"),
  );
  if (blank) throw new InputError(`${blank.source} is empty. Export it again, or remove it.`);
  const sheets = all.filter(({ rows, fault }) => rows.length > 0 || fault);
  const headedKinds = new Map<Sheet, SheetKind | undefined>();
  const byHeader = (sheet: Sheet): SheetKind | undefined => {
    if (!headedKinds.has(sheet)) {
      const sizes = BY_HEADER.map((each) => {
        const header = findHeader(sheet, each);
        return isComplete(header, each) ? header.columns.size : 0;
      });
      const kind = BY_HEADER[sizes.indexOf(Math.max(1, ...sizes))];
      headedKinds.set(sheet, kind === "settings" && !setsRules(sheet) ? undefined : kind);
    }
    return headedKinds.get(sheet);
  };
  // A lone sheet called "planta" or "fleet" may well be the farms of that plant.
  if (sheets.length === 1) return { found: new Map([[byHeader(sheets[0]) ?? "farms", sheets[0]]]), others: [] };

  const found = new Map<SheetKind, Sheet>();
  const isFree = (sheet: Sheet): boolean => ![...found.values()].includes(sheet);
  for (const kind of kinds) {
    const named = sheets.filter((sheet) => isFree(sheet) && isNamed(sheet, kind));
    const fitting = named.filter((sheet) => sheet.fault || holds(sheet, kind, found.get("farms")));
    const headed = fitting.some(({ hidden }) => !hidden)
      ? []
      : sheets.filter((sheet) => isFree(sheet) && !hasName(sheet) && !distanceName(sheet) && byHeader(sheet) === kind);
    const mentions = ({ name }: Sheet): boolean => wordsOf(name).some((word) => SHEET_NAMES[kind].includes(word));
    // A sheet that has the name but not the columns is at fault, unless another is plainly the table.
    const standIns = headed.filter(
      (sheet) =>
        named.length === 0 || (!sheet.hidden && mentions(sheet)) || (kind === "farms" && isPlaced(sheet, kind)),
    );
    const candidates = [...fitting, ...standIns];
    const [chosen, rival] = narrowed(candidates.length === 0 && REQUIRED.includes(kind) ? named : candidates, [
      ({ hidden }) => !hidden,
      (sheet) => kind === "farms" && isPlaced(sheet, kind),
      mentions,
      (sheet) => kind === "farms" && findHeader(sheet, kind)?.columns.has("grade") === true,
    ]);
    if (rival && kind !== "guide") {
      throw new InputError(`${chosen.source} and ${rival.source} both hold ${kind}. Keep one, and name it "${kind}".`);
    }
    if (chosen) found.set(kind, chosen);
    if (chosen?.hidden && kind !== "guide")
      onNote(`${chosen.source} is hidden, but is read: no other holds the ${kind}.`);
  }
  return { found, others: sheets.filter(isFree) };
}
