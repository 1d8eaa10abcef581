import { canSettle } from "../exact/scope";
import { diagnose } from "../model/diagnosis";
import type { Result } from "../model/runs/result";
import { describeExtensions, extensionsOf } from "../model/variants/extensions/definitions";

const MOST_OBSTACLES = 3;

/** For a run that ended infeasible: whether no plan exists or none was found, then why or what to try. */
export function withoutAPlan({ plan, method, bound }: Result): {
  verdict: string;
  obstacles: string[];
  advice?: string;
} {
  const obstacles = diagnose(plan.instance).map(({ message }) => message);
  if (obstacles.length > 0) {
    const more = obstacles.length - MOST_OBSTACLES;
    const rest = more > 0 ? [`diagnose(instance) lists ${more} more.`] : [];
    return { verdict: "No plan can exist.", obstacles: [...obstacles.slice(0, MOST_OBSTACLES), ...rest] };
  }
  if (bound === -Infinity) {
    const advice = "No single shortage explains it. Try another truck, larger tanks or lower quotas.";
    return { verdict: "No plan can exist.", obstacles, advice };
  }
  const settle = canSettle(plan.instance) ? ', or the method "exact", which can settle it for a small instance' : "";
  const advice =
    method === "search"
      ? `Try more time or another seed${settle}.`
      : method === "exact"
        ? 'Try more time, or the method "search", which spends all of it on looking for a plan.'
        : `Try the method "search", which is best at finding one${settle}.`;
  const constraints = extensionsOf(plan.instance, "constraint");
  const doubt =
    constraints.length > 0 ? ` Whether any plan keeps ${describeExtensions(constraints)} is not known.` : "";
  return { verdict: `No feasible plan was found, but one may exist.${doubt}`, obstacles, advice };
}
