// What a reader should say of counts of somatic cells, although the instance is valid.
import type { Instance } from "../../model/instance";
import { amount, count } from "../../model/words";
import type { Reading } from "./reading";

const MOST_NAMED = 5;
/** Counts and limits this far apart are in different units. */
const OUT_OF_SCALE = 100;

export function cellNotes(instance: Instance, reading: Reading): string[] {
  return [...overruledGrades(instance, reading), ...scaleWarning(instance, reading)];
}

function overruledGrades({ farms }: Instance, { data, locate }: Reading): string[] {
  const notes = farms.flatMap(({ id, grade, cells }, index) => {
    const stated = data.farms[index].statedGrade ?? data.farms[index].grade ?? grade.name;
    if (String(stated) === grade.name) return [];
    const place = (): string => locate(["farms", index, "cells"]);
    return () =>
      `${place()}: farm ${id} is listed as grade ${stated}, but its count of ${amount(cells!)} makes it ${grade.name}. The count holds.`;
  });
  const more = notes.length - MOST_NAMED;
  const rest = more > 0 ? [`The count overrules the grade of ${count(more, "more farm")}.`] : [];
  return [...notes.slice(0, MOST_NAMED).map((note) => note()), ...rest];
}

function scaleWarning({ farms, grades }: Instance, { locate }: Reading): string[] {
  const counts = farms.flatMap(({ cells }) => cells || []);
  const limit = grades[0].maxCells;
  if (!limit || counts.length === 0) return [];
  const isApart =
    counts.every((cells) => cells > OUT_OF_SCALE * limit) || counts.every((cells) => OUT_OF_SCALE * cells < limit);
  if (!isApart) return [];
  return [
    `${locate(["grades", 0, "maxCells"])}: warning: the limit of grade ${grades[0].name} is ${amount(limit)} cells, ` +
      `but the farms have counts such as ${amount(counts[0])}. Is one of them in thousands?`,
  ];
}
