// What a page is given of the code that a user wrote: its text where that can travel, and else the reason why not.
import type { FullMove } from "../../climb/move";
import { asGiven } from "../../climb/options/moves";
import type { State } from "../../climb/state";
import type { Tour } from "../../model/tour";
import { expressionOf, NotPortable } from "../../system/function-text";
import { sourceOfExtension } from "../../system/extension-code";
import { planKey, routeKey, type PackedCode, type PackedExtension } from "./browser/own-code";

function packed(name: string, sourceOf: () => string): PackedCode {
  try {
    return { name, source: sourceOf() };
  } catch (error) {
    if (error instanceof NotPortable) return { name, why: error.message };
    throw error;
  }
}

export function packMove(move: FullMove): PackedCode {
  return packed(move.name, () => expressionOf(asGiven(move)));
}

/** With their answers along the run, which the page checks its own against, or plays in their place. */
export function packExtensions(states: readonly State[]): PackedExtension[] {
  return (states[0].instance.extensions ?? []).map((extension, at) => {
    const answers: PackedExtension["answers"] = {};
    const seen = new Set<Tour>();
    for (const { tours, own } of new Set(states)) {
      const { parts } = own![at];
      const driven = tours.filter(({ farms }) => farms.length > 0);
      for (const { facts, own } of driven.filter((tour) => !seen.has(tour) && seen.add(tour))) {
        if (own![at]) answers[routeKey(facts!)] = own![at];
      }
      if (parts.at(-1)) answers[planKey(driven.map(({ facts }) => facts!))] = parts.at(-1)!;
    }
    const { kind, name, penalty, parameters } = extension;
    const source = (): string => `{ ...${sourceOfExtension(extension)}, parameters: ${expressionOf(parameters)} }`;
    return { ...packed(name, source), kind, penalty, answers };
  });
}
