import { sum } from "../../helpers/sum";
import { count, litres } from "../../helpers/words";
import { evaluate, type Evaluation } from "../../model/evaluate";
import type { Grade, Instance, Truck } from "../../model/instance";
import { planIn, type Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import { plantOf } from "../../model/variants/plants";
import { milkOf } from "../../model/variants/tank";
import { ALERT, figure, gradeColour, plotText, translucent, type Figure } from "../figure";
import { verdictOf } from "../summary";
import { filledTanks, gradesIn, type FilledTank } from "../tanks";

/** Past this many deliveries, those of the same grade to the same plant are drawn as one. */
const MOST_DELIVERIES = 8;

/** The tanks of one truck that bring one grade. `plant` is an index into the plants. */
interface Delivery {
  readonly truck: Truck;
  readonly plant: number;
  readonly grade: Grade;
  readonly tanks: readonly FilledTank[];
}

function groupedDeliveries(instance: Instance, { routes }: Evaluation): Delivery[][] {
  const { plants, grades } = instance;
  const deliveries = routes.flatMap((route) => {
    const tanks = filledTanks(instance, route);
    const plant = plants.findIndex(({ node }) => node === plantOf(instance, route).node);
    const { truck } = route;
    return gradesIn(tanks).map((grade) => ({
      truck,
      plant,
      grade,
      tanks: tanks.filter((tank) => tank.grade === grade),
    }));
  });
  if (deliveries.length <= MOST_DELIVERIES) {
    if (plants.length > 1) deliveries.sort((a, b) => a.plant - b.plant || a.grade.rank - b.grade.rank);
    return deliveries.map((delivery) => [delivery]);
  }
  return plants
    .flatMap((_, plant) =>
      grades.map((grade) => deliveries.filter((each) => each.plant === plant && each.grade === grade)),
    )
    .filter((group) => group.length > 0);
}

/** Where the milk goes: from the farms of each grade, through the trucks, to each plant's quotas. */
export function plotFlow(subject: Plan | Result): Figure {
  const plan = planIn(subject);
  const { instance } = plan;
  const { grades, farms } = instance;
  const evaluation = evaluate(plan);
  const { plants, uncollected } = evaluation;
  const several = plants.length > 1;
  const node = { label: [] as string[], color: [] as string[] };
  const link = { source: [] as number[], target: [] as number[], value: [] as number[], color: [] as string[] };
  const addNode = (lines: string[], colour: string): number => {
    node.color.push(colour);
    return node.label.push(lines.map(plotText).join("<br>")) - 1;
  };
  const addLink = (source: number, target: number, value: number, colour: string): void => {
    if (value <= 0) return;
    link.source.push(source);
    link.target.push(target);
    link.value.push(value);
    link.color.push(translucent(colour, 0.35));
  };

  const produced = milkOf(instance, farms);
  const sources = grades.map((grade) =>
    addNode([`Farms of ${grade.name}`, litres(produced[grade.rank])], gradeColour(grade)),
  );
  const quotas = plants.map(({ plant, grades: balances }) =>
    balances.map(({ grade, sold, shortfall }) => {
      const sale = several ? `${plant.id} sells as ${grade.name}` : `Sold as ${grade.name}`;
      const quota = `quota ${litres(grade.quota)}${shortfall > 0 ? ": SHORT" : ""}`;
      return addNode([`${sale}: ${litres(sold)}`, quota], shortfall > 0 ? ALERT : gradeColour(grade));
    }),
  );
  const groups = groupedDeliveries(instance, evaluation);
  for (const group of groups) {
    const { grade, truck, plant } = group[0];
    const tanks = group.flatMap((delivery) => delivery.tanks);
    const load = sum(tanks, (tank) => tank.litres);
    const name = group.length === 1 ? `Truck ${truck.number}` : count(group.length, "truck");
    const carrier = addNode([name, `${litres(load)} of ${grade.name}`], gradeColour(grade));
    const { usedAs, delivered } = plants[plant].grades[grade.rank];
    for (const other of grades) {
      addLink(
        sources[other.rank],
        carrier,
        sum(tanks, ({ milk }) => milk[other.rank]),
        gradeColour(other),
      );
      // The plant pools the loads of one grade, so each has an equal share in what the pool becomes.
      if (load > 0)
        addLink(carrier, quotas[plant][other.rank], (usedAs[other.rank] * load) / delivered, gradeColour(grade));
    }
  }
  if (uncollected.length > 0) {
    const left = addNode(["Not collected", litres(sum(uncollected, (farm) => farm.litres))], ALERT);
    const milk = milkOf(instance, uncollected);
    for (const grade of grades) addLink(sources[grade.rank], left, milk[grade.rank], gradeColour(grade));
  }
  const missing = sum(evaluation.plant, ({ shortfall }) => shortfall);
  // A quota that gets no milk would not be drawn at all.
  if (missing > 0) {
    const source = addNode(["Missing", litres(missing)], ALERT);
    plants.forEach((plant, at) => {
      for (const { grade, shortfall } of plant.grades) addLink(source, quotas[at][grade.rank], shortfall, ALERT);
    });
  }
  const look = {
    pad: 26,
    thickness: 14,
    line: { width: 0 },
    align: several || missing > 0 ? "justify" : "left",
  };
  const sankey = {
    type: "sankey",
    node: { ...node, ...look },
    link,
    valueformat: ",.0f",
    valuesuffix: " L",
    textfont: { shadow: "none" },
  };
  const rows = Math.max(groups.length, plants.length * grades.length + Number(uncollected.length > 0));
  const layout = { margin: { l: 16, r: 16, t: 76, b: 24 }, ...(several && { height: Math.max(420, 110 + 50 * rows) }) };
  return figure("From farms, through trucks, to quotas", [sankey], layout, verdictOf(plan, evaluation));
}
