import { evaluate, sum } from "../../model/evaluate";
import type { Farm, Grade } from "../../model/instance";
import type { Plan } from "../../model/plan";
import { planIn, type Result } from "../../model/result";
import { count, litres } from "../../model/words";
import { ALERT, figure, gradeColour, plotText, translucent, type Figure } from "../figure";
import { verdictOf } from "../summary";

/** Past this many routes, trucks that deliver the same grade are drawn as one. */
const MOST_TRUCKS = 8;

/** Where the milk goes: from the farms of each grade, through the trucks, to the plant's quotas. */
export function plotFlow(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { grades, farms } = plan.instance;
  const evaluation = evaluate(plan);
  const { routes, plant, uncollected } = evaluation;
  const node = { label: [] as string[], color: [] as string[] };
  const link = { source: [] as number[], target: [] as number[], value: [] as number[], color: [] as string[] };
  const addNode = (lines: string[], colour: string): number => {
    node.color.push(colour);
    return node.label.push(lines.map(plotText).join("<br>")) - 1;
  };
  const addLink = (source: number, target: number, value: number, grade: Grade): void => {
    if (value <= 0) return;
    link.source.push(source);
    link.target.push(target);
    link.value.push(value);
    link.color.push(translucent(gradeColour(grade), 0.35));
  };
  const milkOf = (some: readonly Farm[], grade: Grade): number =>
    sum(some, (farm) => (farm.grade === grade ? farm.litres : 0));

  const sources = grades.map((grade) =>
    addNode([`Farms of ${grade.name}`, litres(milkOf(farms, grade))], gradeColour(grade)),
  );
  const quotas = plant.map(({ grade, sold, shortfall }) => {
    const quota = `quota ${litres(grade.quota)}${shortfall > 0 ? ": SHORT" : ""}`;
    return addNode([`Sold as ${grade.name}: ${litres(sold)}`, quota], shortfall > 0 ? ALERT : gradeColour(grade));
  });
  const groups =
    routes.length <= MOST_TRUCKS
      ? routes.map((route) => [route])
      : grades.map((grade) => routes.filter((route) => route.grade === grade)).filter((group) => group.length > 0);
  for (const group of groups) {
    const { grade, truck } = group[0];
    const load = sum(group, (route) => route.load);
    const name = group.length === 1 ? `Truck ${truck.number}` : count(group.length, "truck");
    const tank = addNode([name, `${litres(load)} of ${grade.name}`], gradeColour(grade));
    const aboard = group.flatMap((route) => route.farms);
    const { usedAs, delivered } = plant[grade.rank];
    for (const other of grades) {
      addLink(sources[other.rank], tank, milkOf(aboard, other), other);
      // The plant pools the loads of one grade, so each has an equal share in what the pool becomes.
      if (load > 0) addLink(tank, quotas[other.rank], (usedAs[other.rank] * load) / delivered, grade);
    }
  }
  if (uncollected.length > 0) {
    const left = addNode(["Not collected", litres(sum(uncollected, (farm) => farm.litres))], ALERT);
    for (const grade of grades) addLink(sources[grade.rank], left, milkOf(uncollected, grade), grade);
  }
  const look = { pad: 26, thickness: 14, line: { width: 0 }, align: "left" };
  const sankey = {
    type: "sankey",
    node: { ...node, ...look },
    link,
    valueformat: ",.0f",
    valuesuffix: " L",
    textfont: { shadow: "none" },
  };
  const layout = { margin: { l: 16, r: 16, t: 76, b: 24 } };
  return figure("From farms, through trucks, to quotas", [sankey], layout, verdictOf(plan, evaluation));
}
