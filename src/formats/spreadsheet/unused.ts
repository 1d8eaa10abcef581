// A register often has counts of cells or times that the problem makes no use of. They are left out, with a note.
import { quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import { resolveRules } from "../../model/input/rules";
import type { ReadOptions } from "../shared/options";
import { isNonZero } from "./amounts";
import { spoken, type SheetKind } from "./columns";
import type { Sites } from "./rows";
import { memberOf, membersIn } from "./series";
import type { Settings } from "./settings";
import { folded, isNothing } from "./sheet";
import type { Entry, Table } from "./table";

type Tables = ReadonlyMap<SheetKind, Table>;

/** Empties such columns, and returns their fields. A file of version 2 means all of its counts and times. */
export function dropUnused(tables: Tables, sites: Sites, settings: Settings, options: ReadOptions): Set<string> {
  const dropped = new Set<string>();
  const isFilled = (kind: SheetKind, field: string): boolean =>
    tables
      .get(kind)
      ?.entries.some(({ fields, amounts }) => amounts[field] !== undefined || !isNothing(fields[field])) ?? false;
  const drop = (kind: SheetKind, field: string, why: string): void => {
    if (!isFilled(kind, field)) return;
    const { sheet, header, entries } = tables.get(kind)!;
    for (const { fields, amounts } of entries) [fields[field], amounts[field]] = [undefined, undefined];
    dropped.add(field);
    options.onNote(`${sheet.source}: ${quote(header.columns.get(field)!.label)} is ignored, since ${why}.`);
  };

  const dropSetting = (field: keyof Settings["measured"], why: string): void => {
    const setting = settings.measured[field];
    if (setting) options.onNote(`${setting.place}: the setting ${quote(setting.label)} is ignored, since ${why}.`);
    delete settings.measured[field];
  };

  if (options.trucks) dropSetting("maxTime", "another fleet is given");
  if (settings.version !== 2) {
    const isGraded = resolveRules(options.rules, settings.rules).grading !== "mean" && isFilled("farms", "grade");
    const hasLimits = isFilled("grades", "maxCells") || options.grades?.some((grade) => grade?.maxCells !== undefined);
    if (isGraded && !hasLimits) drop("farms", "cells", 'no grade has "max cells"');
    if (isGraded && !isFilled("farms", "cells")) drop("grades", "maxCells", 'no farm has "cells"');
    if (sites.points.length === 0)
      for (const field of ["haulCost", "reach"] as const) dropSetting(field, "there is no point");
    const { speed, maxTime } = settings.measured;
    const isLimited =
      options.trucks?.some((truck) => Object(truck).maxTime !== undefined) ??
      (maxTime || isFilled("trucks", "maxTime"));
    if (!isLimited && !speed?.reader.stated.length) {
      const why = 'no truck has a "max time", and there is no speed with a unit';
      drop("farms", "serviceTime", why);
      for (const field of ["serviceTime", "speed"] as const) dropSetting(field, why);
    }
  }
  if (sites.plants.length === 1) {
    const [plant] = sites.plants;
    const namesOther = ({ fields }: Entry): boolean =>
      !isNothing(fields.plants) && folded(fields.plants) !== folded(plant.fields.id);
    if (tables.get("trucks")?.entries.some(namesOther)) drop("trucks", "plants", "there is only one plant");
    const hasQuotas = options.grades || tables.get("grades")?.entries.some(({ amounts }) => isNonZero(amounts.quota));
    for (const [grade] of hasQuotas ? membersIn(plant, "quota") : []) {
      for (const kind of ["farms", "plant"] as const)
        drop(kind, memberOf("quota", grade), "the grades give the quotas");
    }
  }
  noteMisplaced(sites, options.onNote);
  return dropped;
}

/** The kind of site that each column is for. */
const OWNERS: [RegExp, keyof Sites][] = [
  [/^(cells|serviceTime)$/, "farms"],
  [/^openingCost$/, "points"],
  [/^quota /, "plants"],
];

function noteMisplaced(sites: Sites, onNote: (note: string) => void): void {
  for (const [pattern, owner] of OWNERS) {
    const others = Object.entries(sites).flatMap(([kind, entries]) => (kind === owner ? [] : entries));
    const fieldIn = ({ amounts }: Entry): string | undefined =>
      Object.keys(amounts).find((field) => pattern.test(field) && isNonZero(amounts[field]));
    const wrong = others.filter(fieldIn);
    if (wrong.length === 0) continue;
    const ids = list(
      wrong.map(({ fields }) => quote(fields.id)),
      6,
    );
    onNote(`${wrong[0].place}: ${spoken(fieldIn(wrong[0])!)} is only for ${owner}, and is ignored for ${ids}.`);
  }
}
