// Each plant's quotas, which stand on its row in a column for each grade.
import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import type { Fields } from "../shared/reading";
import { nameFinder } from "../shared/text";
import { wordsOf } from "../shared/units";
import { isNonZero } from "./amounts";
import { memberOf, membersIn, spareColumns } from "./series";
import { failIn } from "./sheet";
import type { Entry, Table } from "./table";

/** By plant and grade. Undefined if there is one plant, and it leaves the quotas to the rows of the `grades`. */
export function plantQuotas(
  { sheet, header }: Table,
  plants: readonly Entry[],
  grades: readonly Entry[],
  gradeNames: string[],
): Fields[] | undefined {
  // The model refuses an instance without grades.
  if (gradeNames.length === 0) return undefined;
  if (plants.length === 1 && membersIn(plants[0], "quota").length === 0) return undefined;
  const refuse = (index: number, label: string): never =>
    failIn(
      sheet,
      header.rows.at(-1)!,
      index,
      `${quote(label)} may be the plants' quotas, but milkrun cannot be sure of what grade. The grades are ` +
        `${list(gradeNames, 8)}. Head a column for each, in litres, as in ${quote(memberOf("quota", gradeNames[0]))}, or remove this one.`,
    );
  // Several plants have no other place for their quotas, so a column that speaks of them is not passed over.
  const spare = spareColumns(header).find(([, label]) => wordsOf(label).some((word) => /^(quota|cuota)s?$/.test(word)));
  if (spare && plants.length > 1) refuse(...spare);
  const quoted = grades.find(({ amounts }) => isNonZero(amounts.quota));
  if (quoted) {
    throw new InputError(
      `${quoted.place}: this grade has a quota, but each of the ${plants.length} plants has its own. ` +
        `Move it to a plant's row, in a column headed ${quote(memberOf("quota", quoted.fields.name!))}.`,
    );
  }
  const findGrade = nameFinder(gradeNames);
  const gradeOf = (written: string): string => {
    const { index, label } = header.columns.get(memberOf("quota", written))!;
    return findGrade(written) ?? refuse(index, label);
  };
  return plants.map((plant) =>
    Object.fromEntries(membersIn(plant, "quota").map(([grade, litres]) => [gradeOf(grade), litres])),
  );
}
