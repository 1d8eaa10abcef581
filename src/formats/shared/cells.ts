// What a reader should say of counts of somatic cells, although the instance is valid.
import { amount, count } from "../../helpers/words";
import type { Instance } from "../../model/instance";
import { gradeByCells } from "../../model/variants/gradual-blending";
import type { Reading } from "./reading";

const MOST_NAMED = 5;
/** Counts and limits this far apart are in different units. */
const OUT_OF_SCALE = 100;

export function cellNotes(instance: Instance, reading: Reading): string[] {
  return [...disagreements(instance, reading), ...scaleWarning(instance, reading)];
}

/** The farms that are listed as one grade, and whose counts give another. */
function disagreements({ farms, grades }: Instance, { data, locate }: Reading): string[] {
  if (grades.slice(0, -1).some(({ maxCells }) => maxCells === undefined)) return [];
  const found = farms.flatMap(({ id, grade, cells }, index) => {
    if (cells === undefined) return [];
    const counted = gradeByCells(grades, 1, cells);
    const stated = String(data.farms[index].statedGrade ?? data.farms[index].grade ?? counted.name);
    return stated === counted.name ? [] : { id, index, cells, stated, counted, countHolds: grade === counted };
  });
  const notes = found
    .slice(0, MOST_NAMED)
    .map(
      ({ id, index, cells, stated, counted, countHolds }) =>
        `${locate(["farms", index, "cells"])}: farm ${id} is listed as grade ${stated}, but its count of ${amount(cells)} ` +
        `makes it ${counted.name}. ${countHolds ? "The count holds" : 'The listed grade holds, since grading is not "mean"'}.`,
    );
  const more = found.length - MOST_NAMED;
  return more > 0 ? [...notes, `The grade and the count of ${count(more, "more farm")} disagree.`] : notes;
}

function scaleWarning({ farms, grades: [best] }: Instance, { locate }: Reading): string[] {
  const limit = best.maxCells;
  if (!limit) return [];
  const counted = farms.filter(({ cells }) => cells);
  const apart = counted.filter(({ cells }) => cells! > OUT_OF_SCALE * limit || OUT_OF_SCALE * cells! < limit);
  if (apart.length === 0) return [];
  const [first] = apart;
  const isAll = apart.length === counted.length;
  const place = locate(isAll ? ["grades", 0, "maxCells"] : ["farms", farms.indexOf(first), "cells"]);
  const whose = isAll ? "the farms have counts such as" : `farm ${first.id} has a count of`;
  const others = isAll || apart.length === 1 ? "" : ` Check ${count(apart.length - 1, "more farm")} too.`;
  return [
    `${place}: warning: the limit of grade ${best.name} is ${amount(limit)} cells, ` +
      `but ${whose} ${amount(first.cells!)}. Is one of them in thousands?${others}`,
  ];
}
