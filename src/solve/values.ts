// A method's own numbers: those that it records, and those that it yields beside a plan.
import { InputError, quote } from "../helpers/errors";
import { isRecord } from "../helpers/objects";
import type { Values } from "../model/runs/result";
import { ScoredNeighbour } from "../toolkit/candidate";

const PLAN_FIELDS = ["plan", "instance", "routes"];
const RESULT_NUMBERS = ["seed", "iterations", "seconds", "profit", "revenue", "cost", "bound"];

export class RecordedValues {
  /** Fields beside a plan that were no numbers, and so were not kept. */
  readonly dropped = new Set<string>();
  private readonly latest = new Map<string, number>();

  readonly record = (values: Values): void => {
    if (!isRecord(values)) {
      throw new InputError(`record was given ${quote(values)}. Give numbers by name, as in record({ entropy }).`);
    }
    for (const name in values) {
      const value: unknown = values[name];
      if (typeof value !== "number")
        throw new InputError(`record was given ${quote(value)} as ${name}. Give a number.`);
      this.latest.set(name, value);
    }
  };

  /** Takes `entropy` from `yield { plan, entropy }`. */
  takeBeside(yielded: object): void {
    if (yielded instanceof ScoredNeighbour) return;
    const isResult = "trace" in yielded && "violations" in yielded;
    for (const [name, value] of Object.entries(yielded)) {
      if ((isResult ? RESULT_NUMBERS : PLAN_FIELDS).includes(name)) continue;
      if (typeof value === "number") this.latest.set(name, value);
      else if (!isResult && value !== undefined) this.dropped.add(name);
    }
  }

  /** To spread into a point of the trace, or a result. */
  fields(): { values?: Values } {
    return this.latest.size > 0 ? { values: Object.fromEntries(this.latest) } : {};
  }
}
