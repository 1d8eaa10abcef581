// A model may have been edited by hand, so it is checked before a solver or a file gets it.
import { InputError, quote } from "../../helpers/errors";
import { didYouMean } from "../../helpers/spelling";
import type { Milp } from "./milp";

const A_ROW =
  '{ number: 0, name: "mine", about: "", left: { constant: 0, terms: [[1, "z_k1_A"]] }, sense: "<=", right: { constant: 1, terms: [] } }';

export function checkModel({ variables, constraints }: Milp): void {
  const names = new Set<string>();
  for (const { name, profit } of variables) {
    if (typeof name !== "string" || names.has(name)) {
      throw new InputError(
        `A variable's name is ${quote(name)}, which is ${names.has(name) ? "taken" : "no text"}. Give each its own.`,
      );
    }
    if (!Number.isFinite(profit))
      throw new InputError(`The profit of ${name} is ${quote(profit)}. Give a number, or 0.`);
    names.add(name);
  }
  for (const { name, left, sense, right } of constraints) {
    const sides = [left, right].every((side) => Number.isFinite(side?.constant) && Array.isArray(side.terms));
    if (!sides || !["<=", "=", ">="].includes(sense))
      throw new InputError(`The row ${quote(name)} is malformed. Write it as ${A_ROW}.`);
    for (const term of [...left.terms, ...right.terms]) {
      const [coefficient, variable] = Array.isArray(term) ? term : [];
      if (!Number.isFinite(coefficient)) {
        throw new InputError(
          `The row ${quote(name)} has the coefficient ${quote(coefficient)}. Write each term as [number, variable].`,
        );
      }
      if (names.has(variable!)) continue;
      const hint = didYouMean(variable, [...names]);
      throw new InputError(
        `The row ${quote(name)} has the variable ${quote(variable)}, which the model lacks. Add it to the variables.${hint}`,
      );
    }
  }
}
