import { InputError, quote } from "../../model/errors";
import { resolveRules, RULE_VALUES, type Preset, type Rules } from "../../model/rules";
import { checkVersion } from "../json/syntax";
import type { Reading } from "../shared/reading";
import { placed } from "../shared/text";
import { factorOf, fits, QUANTITIES, unitOf, wordsOf } from "../shared/units";
import { keyOf } from "./match";
import { folded, type Cell } from "./sheet";
import type { Entry } from "./table";

export const SPREADSHEET_VERSION = 1;

/** Whether a setting such as "distance unit: miles" would change what the other sheets mean. */
function setsUnit(key: string, value: Cell): boolean {
  const units = Object.values(QUANTITIES).map((quantity) => unitOf(wordsOf(String(value)), quantity));
  return /unit|unidad/.test(key) && units.some((unit) => fits(unit) && factorOf(unit) !== 1);
}

export function readSettings(
  entries: Entry[],
  source: string,
  onNote: (note: string) => void,
): Pick<Reading["data"], "name" | "description" | "rules"> {
  const settings: { name?: Cell; description?: Cell; rules?: Rules } = {};
  for (const { place, fields } of entries.filter((entry) => entry.fields.value !== undefined)) {
    const [key, value] = [keyOf(fields.setting), fields.value];
    if (key === "version") checkVersion(Number(value) || value, source);
    else if (key === "name" || key === "nombre") settings.name = value;
    else if (key === "description" || key === "descripcion") settings.description = value;
    else if (key === "rules" || key === "reglas" || Object.hasOwn(RULE_VALUES, key)) {
      const choice = Object.hasOwn(RULE_VALUES, key) ? { [key]: folded(value) } : (folded(value) as Preset);
      settings.rules = placed(
        () => place,
        () => resolveRules(choice, settings.rules),
      );
    } else if (setsUnit(key, value)) {
      const remedy = `Put it in the header of each column that it is for, as in "(${value})", and delete this row.`;
      throw new InputError(`${place}: a unit is no setting. ${remedy}`);
    } else onNote(`${place}: the setting ${quote(fields.setting)} is ignored.`);
  }
  return settings;
}
