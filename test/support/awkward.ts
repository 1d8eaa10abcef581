import { createInstance, instanceData, loadInstance } from "../../src";

export const AWKWARD = '</script><b>Peña & "Co"';

/** valley, with markup in its own name, in a grade's and in every farm's. */
export function awkwardValley() {
  const data = instanceData(loadInstance("valley", { rules: "report" }));
  const rename = (grade) => (grade === "A" ? `${AWKWARD} $x$` : grade);
  return createInstance({
    ...data,
    name: `<!-- ${AWKWARD}`,
    grades: data.grades.map((grade) => ({ ...grade, name: rename(grade.name) })),
    farms: data.farms.map((farm) => ({ ...farm, id: `${AWKWARD} ${farm.id}`, grade: rename(farm.grade) })),
  });
}
