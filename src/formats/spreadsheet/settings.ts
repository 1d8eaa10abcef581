import { InputError, quote } from "../../helpers/errors";
import { resolveRules, RULE_VALUES, type Preset } from "../../model/input/rules";
import type { Rules } from "../../model/rules";
import { checkVersion } from "../json/syntax";
import { placed } from "../shared/text";
import { factorOf, fits, QUANTITIES, unitOf, unitProblem, wordsOf } from "../shared/units";
import type { Measured } from "./agreement";
import { AmountReader, type Amount } from "./amounts";
import { MEASURED_SETTINGS, spoken } from "./columns";
import { keyOf, unitIfNamed } from "./match";
import { folded, isNothing, type Cell } from "./sheet";
import type { Entry, Table } from "./table";

export interface Settings {
  name?: Cell;
  description?: Cell;
  rules?: Rules;
  version?: number;
  readonly measured: Partial<Record<keyof typeof MEASURED_SETTINGS, Measured & { amount: Amount }>>;
}

const GRADINGS = new Map(Object.entries({ peor: "worst", media: "mean", promedio: "mean", average: "mean" }));

/** Whether a setting such as "distance unit: miles" would change what the other sheets mean. */
function setsUnit(key: string, value: Cell): boolean {
  const { volume, length, price, tariff } = QUANTITIES;
  const units = [volume, length, price, tariff].map((quantity) => unitOf(wordsOf(String(value)), quantity));
  return /unit|unidad/.test(key) && units.some((unit) => fits(unit) && factorOf(unit) !== 1);
}

export function readSettings(table: Table | undefined, source: string, onNote: (note: string) => void): Settings {
  const settings: Settings = { measured: {} };
  for (const entry of table?.entries.filter(({ fields }) => fields.value !== undefined) ?? []) {
    const { place, fields } = entry;
    const [key, value] = [keyOf(fields.setting).replace(/^clasificacion$/, "grading"), fields.value];
    if (key === "version") {
      checkVersion(Number(value) || value, source);
      settings.version = Number(value);
    } else if (key === "name" || key === "nombre") settings.name = value;
    else if (key === "description" || key === "descripcion") settings.description = value;
    else if (key === "rules" || key === "reglas" || Object.hasOwn(RULE_VALUES, key)) {
      const word = (key === "grading" && GRADINGS.get(folded(value))) || folded(value);
      const choice = Object.hasOwn(RULE_VALUES, key) ? { [key]: word } : (word as Preset);
      settings.rules = placed(
        () => place,
        () => resolveRules(choice, settings.rules),
      );
    } else if (readMeasured(table!, entry, settings.measured, onNote)) continue;
    else if (setsUnit(key, value)) {
      const remedy = `Put it in the header of each column that it is for, as in "(${value})", and delete this row.`;
      throw new InputError(`${place}: a unit is no setting. ${remedy}`);
    } else onNote(`${place}: the setting ${quote(fields.setting)} is ignored.`);
  }
  return settings;
}

/** Adds the row to `measured` if it is one of those. Its unit may stand in its name, its value or a third column. */
function readMeasured(
  { sheet, header }: Table,
  { place, fields, row }: Entry,
  measured: Settings["measured"],
  onNote: (note: string) => void,
): boolean {
  const label = String(fields.setting);
  for (const [name, spec] of Object.entries(MEASURED_SETTINGS)) {
    const [field, unit] = [name as keyof typeof MEASURED_SETTINGS, unitIfNamed(label, spec)];
    if (!unit) continue;
    if (!fits(unit)) {
      onNote(
        `${place}: warning: ${quote(label)} is not read, since ${unitProblem(unit, spoken(field), spec.quantity!)}.`,
      );
      return true;
    }
    const twin = measured[field];
    if (twin) throw new InputError(`${place}: the ${spoken(field)} is already set (${twin.place}). Keep one.`);
    const reader = new AmountReader(sheet, spoken(field), spec.quantity!, { label, unit });
    const amount = reader.read(
      row!,
      header.columns.get("value")!.index,
      isNothing(fields.unit) ? "" : String(fields.unit),
    );
    if (amount !== undefined) measured[field] = { field, label, place, reader, amount };
    if (reader.note) onNote(`${place}: ${reader.note}`);
    return true;
  }
  return false;
}
