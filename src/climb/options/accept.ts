// The rules of acceptance that a climb can be given, beside the report's.
import { InputError, oneOf, quote } from "../../helpers/errors";
import { Random } from "../../helpers/random";
import { AS_REPORT, type Acceptance, type Repair } from "../acceptance";

/** What a rule of acceptance is told of an allowed neighbour. */
export interface Proposal {
  /** The change in score. */
  readonly gain: number;
  readonly repairs: Repair | undefined;
  readonly iteration: number;
  /** Uniform in [0, 1). There is one draw for each iteration, so an explanation can ask the rule again. */
  readonly luck: number;
}

/** The report's rule takes a higher score or a repair; "score" takes only the first. */
export type Accept = "report" | "score" | ((proposal: Proposal) => boolean);
const BY_SCORE: Acceptance = { kind: "score", reason: (gain) => (gain > 0 ? "score" : undefined) };

export function resolveAccept(accept: Accept): Accept {
  return typeof accept === "function"
    ? accept
    : oneOf("accept, unless it is a function,", accept, ["report", "score"] as const);
}

export function acceptanceAt(accept: Accept, seed: number, iteration: number): Acceptance {
  if (typeof accept === "string") return accept === "report" ? AS_REPORT : BY_SCORE;
  const luck = new Random(seed, `luck ${iteration}`).next();
  return {
    kind: "own",
    reason(gain, repairs) {
      const answer: unknown = accept({ gain, repairs, iteration, luck });
      if (typeof answer === "object" || typeof answer === "function") {
        throw new InputError(`accept returned ${quote(answer)}. Let it return true or false, and not be async.`);
      }
      return answer ? (gain > 0 ? "score" : "rule") : undefined;
    },
  };
}
