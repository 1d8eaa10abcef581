// The only calls of a user's functions. Each answer is checked, so that a slip gets a word instead of a wrong plan.
import { PastDeadline } from "../../../helpers/deadline";
import { InputError, quote } from "../../../helpers/errors";
import { count, list } from "../../../helpers/words";
import { excess } from "../../plant";
import type { Extension } from "./definitions";
import type { RouteFacts } from "./route-facts";

/** A route's cost, or by how much it breaks the constraint: 0 if it keeps it. */
export function askOfRoute(extension: Extension, route: RouteFacts): number {
  const { route: ask, parameters } = extension;
  let answer: unknown;
  try {
    answer = ask ? ask(route, parameters) : 0;
  } catch (error) {
    throw failure(extension, aboutRoute(route), error);
  }
  return amountIn(extension, answer) ?? refuse(extension, aboutRoute(route), answer);
}

export function askOfPlan(extension: Extension, routes: readonly RouteFacts[]): number {
  const { plan: ask, parameters } = extension;
  let answer: unknown;
  try {
    answer = ask ? ask({ routes: routes.slice() }, parameters) : 0;
  } catch (error) {
    throw failure(extension, aboutPlan(routes), error);
  }
  return amountIn(extension, answer) ?? refuse(extension, aboutPlan(routes), answer);
}

/** The maximum of no numbers is -Infinity, which keeps a constraint like any number below 0. */
function amountIn({ kind }: Extension, answer: unknown): number | undefined {
  if (typeof answer !== "number") return undefined;
  if (kind === "constraint") return answer < Infinity ? excess(answer, 0) : undefined;
  return Number.isFinite(answer) ? answer : undefined;
}

function aboutRoute({ truck, farms }: RouteFacts): string {
  const ids = farms.map(({ id }) => id);
  return `the route of truck ${truck.number}, through ${ids.length > 1 ? "farms" : "farm"} ${list(ids, 8)}`;
}

function aboutPlan(routes: readonly RouteFacts[]): string {
  return routes.length === 0
    ? "a plan with no routes"
    : `a plan of ${count(routes.length, "route")}, the first being ${aboutRoute(routes[0])}`;
}

function failure({ kind, name }: Extension, subject: string, error: unknown): unknown {
  if (error instanceof PastDeadline) return error;
  const message = `The ${kind} '${name}' failed on ${subject}: ${String(error).replace(/\.$/, "")}.`;
  return new InputError(`${message} Mend it so that it answers for any route or plan, however poor.`, { cause: error });
}

function refuse({ kind, name }: Extension, subject: string, answer: unknown): never {
  const promised = typeof (answer as Promise<unknown> | undefined)?.then === "function";
  if (promised) (answer as Promise<unknown>).then(undefined, () => {});
  const wanted =
    kind === "cost"
      ? "Return money, as a finite number"
      : "Return by how much it is broken, as a finite number: 0 or less keeps it";
  const hint = promised
    ? "It cannot be async"
    : typeof answer === "boolean"
      ? "For a limit, write value - limit, and for a yes or no, broken ? 1 : 0"
      : answer === undefined
        ? "A function in braces needs a return"
        : Number.isNaN(answer)
          ? "Look for a misspelt field or parameter, or a division by 0"
          : "";
  const what = promised
    ? "a promise"
    : typeof answer === "number" || answer === undefined
      ? String(answer)
      : quote(answer);
  throw new InputError(`The ${kind} '${name}' returned ${what} for ${subject}. ${wanted}.${hint && ` ${hint}.`}`);
}
