// A user's constraints, costs and moves, made again from their text.
import type { FullMove, Move } from "../../../climb/move";
import { resolveMoves } from "../../../climb/options/moves";
import { State } from "../../../climb/state";
import { capitalised } from "../../../helpers/words";
import { createPlan } from "../../../model/input/plans";
import { describeExtensions, withExtensions, type Extension } from "../../../model/variants/extensions/definitions";
import type { RouteFacts } from "../../../model/variants/extensions/route-facts";

/** An expression, or why there is none. */
export interface PackedCode {
  readonly name: string;
  readonly source?: string;
  readonly why?: string;
}

export interface PackedExtension extends PackedCode, Pick<Extension, "kind" | "penalty"> {
  /** What it answered in Node, by the keys of routes and plans. Those that are missing are 0. */
  readonly answers: Record<string, number>;
}

/** FNV-1a, twice. */
function hashOf(text: string): string {
  let [one, other] = [0x811c9dc5, 0x01000193];
  for (let at = 0; at < text.length; at++) {
    one = Math.imul(one ^ text.charCodeAt(at), 0x01000193);
    other = Math.imul(other ^ (other >>> 15) ^ text.charCodeAt(at), 0x85ebca6b);
  }
  return (one >>> 0).toString(36) + (other >>> 8).toString(36);
}

export function routeKey({ truck, farms, legs }: RouteFacts): string {
  return hashOf(`${truck.number} ${farms.map(({ node }) => node)} ${legs.map(({ to }) => to.node)}`);
}

export function planKey(routes: readonly RouteFacts[]): string {
  return hashOf(`plan ${routes.map(routeKey)}`);
}

/** In a page it runs as a script element, since one that allows scripts may still forbid `eval`. */
function valueOf<Value>(source: string): Value {
  if (typeof document === "undefined") return new Function(`return (${source})`)();
  const script: HTMLScriptElement & { value?: Value } = document.createElement("script");
  script.text = `document.currentScript.value = (${source})`;
  document.head.appendChild(script).remove();
  if (!script.value) throw new Error("this browser cannot run its text");
  return script.value;
}

/** It knows the recorded routes and plans, and no others. */
export function asRecorded({ kind, name, penalty, answers }: PackedExtension): Extension {
  const route = (facts: RouteFacts): number => answers[routeKey(facts)] ?? 0;
  return { kind, name, penalty, route, plan: ({ routes }) => answers[planKey(routes)] ?? 0 };
}

/** The extensions that run here and answer as in the `recorded` states. For each of the others, a sentence says why not. */
export function revived(
  packed: readonly PackedExtension[],
  recorded: readonly State[],
): { extensions: Extension[]; missing: string[] } {
  const missing: string[] = [];
  const extensions = packed.map((each, at) => {
    const { kind, name, penalty, source } = each;
    let { why } = each;
    try {
      const { route, plan, parameters } = source ? valueOf<Extension>(source) : asRecorded(each);
      const extension = { kind, name, penalty, route, plan, parameters };
      if (source && recorded.every((state) => agrees(extension, state, at))) return extension;
      why ??= "it gives other numbers here than in the run";
    } catch (error) {
      why = `it fails here (${(error as Error).message})`;
    }
    missing.push(`${capitalised(describeExtensions([each]))} cannot run in this page, since ${why}.`);
    return asRecorded(each);
  });
  return { extensions, missing };
}

function agrees(extension: Extension, state: State, at: number): boolean {
  const { own } = State.of(createPlan(withExtensions(state.instance, [extension]), state.plan().routes));
  return own![0].parts.every(
    (part, index) => Math.abs(part - state.own![at].parts[index]) <= 1e-9 * (1 + Math.abs(part)),
  );
}

/** The move, or why it cannot run here. */
export function revivedMove({ name, source, why }: PackedCode): FullMove | string {
  try {
    return source ? resolveMoves([Object.assign(valueOf<Move>(source), { name })])[0] : why!;
  } catch (error) {
    return `it fails here (${(error as Error).message})`;
  }
}
