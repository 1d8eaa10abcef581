import type { MilpSolution } from "../../exact/milp/solve";
import { arcsOf } from "../../explain/account";
import { InputError } from "../../helpers/errors";
import { count, money } from "../../helpers/words";
import { pathOf } from "../../model/variants/route-choices";
import { ALERT, cycle, DASHES, INK, type Figure } from "../figure";
import { arcTraces, mapFigure, siteTraces } from "../plots/map";

/** What a solution of the MILP drives: its routes, and in red the loops that never meet the plant. */
export function plotSubtours(solution: MilpSolution): Figure {
  if (!solution?.subtours)
    throw new InputError("plotSubtours needs what solveMilp returned, or one round of cutSubtours.");
  const { plan, subtours, objective, status } = solution;
  const { instance } = plan;
  const routes = plan.routes.flatMap(({ truck, farms }) =>
    arcTraces(instance, arcsOf(pathOf(instance, { truck, farms })), {
      name: `Route of truck ${truck.number}`,
      line: { color: INK, width: 1.5, dash: cycle(DASHES, truck.number - 1) },
    }),
  );
  const loops = subtours.flatMap(({ truck, farms }, at) =>
    arcTraces(instance, arcsOf([...farms, farms[0]]), {
      name: `Subtour of truck ${truck.number}`,
      legendgroup: `subtour ${at}`,
      line: { color: ALERT, width: 2.5 },
    }),
  );
  const found = objective > -Infinity;
  const verdict = !found
    ? {
        infeasible: "The model has no solution.",
        time: "None was found in time.",
        interrupt: "None was found before the interrupt.",
        optimal: "",
      }[status]
    : subtours.length > 0
      ? `Not a plan: ${count(subtours.length, "loop never meets", "loops never meet")} the plant.`
      : "No subtours: every farm visited is on a route to the plant.";
  const title = `The MILP of ${instance.name}: ${found ? `objective ${money(objective)}` : "no solution"}`;
  return mapFigure(instance, title, verdict, [...routes, ...loops, ...siteTraces(instance)]);
}
