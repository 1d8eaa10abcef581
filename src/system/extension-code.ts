// The code of constraints and costs of one's own: to send it elsewhere, and to notice when it has changed.
import { createHash } from "node:crypto";
import { InputError } from "../helpers/errors";
import { capitalised } from "../helpers/words";
import type { Instance } from "../model/instance";
import { describeExtensions, withExtensions, type Extension } from "../model/variants/extensions/definitions";
import { answersTo, probeRoutes } from "../model/variants/extensions/probes";
import { expressionOf, NotPortable, selfContained } from "./function-text";
import { requireFrom } from "./package";

/** An instance that can be posted to a thread. */
export interface PostedInstance {
  readonly instance: Instance;
  readonly extensions: readonly (Omit<Extension, "route" | "plan"> & { readonly source: string })[];
}

/** An expression whose value has the extension's functions. It throws `NotPortable` if there is none. */
export function sourceOfExtension({ route, plan, origin }: Extension): string {
  return origin ? selfContained(origin.source) : expressionOf({ route, plan });
}

export function posted(instance: Instance): PostedInstance {
  const extensions = (instance.extensions ?? []).map((extension) => {
    const { kind, name, parameters, penalty, origin } = extension;
    try {
      return { kind, name, parameters, penalty, origin, source: origin?.source ?? sourceOfExtension(extension) };
    } catch (error) {
      if (!(error instanceof NotPortable)) throw error;
      const who = capitalised(describeExtensions([extension]));
      throw new NotPortable(
        `${who} cannot be sent to other threads, since ${error.message}. Give it that through its parameters, or leave out workers.`,
      );
    }
  });
  return { instance: withExtensions(instance), extensions };
}

export function canBePosted(instance: Instance): boolean {
  try {
    return Boolean(posted(instance));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export function received({ instance, extensions }: PostedInstance): Instance {
  return withExtensions(
    instance,
    extensions.map(({ source, ...fields }): Extension => {
      const { route, plan } = new Function("require", `return ${source}`)(
        fields.origin && requireFrom(fields.origin.file),
      );
      return { ...fields, route, plan };
    }),
  );
}

/** A hash for each extension. A function's text does not show what it takes from outside, so some of its answers count too. */
export function fingerprintsOf(instance: Instance): { name: string; code: string }[] {
  const routes = instance.extensions ? probeRoutes(instance).flat() : [];
  return (instance.extensions ?? []).map((extension) => {
    const { kind, name, parameters, penalty, route, plan, origin } = extension;
    const text = origin?.source ?? `${route} ${plan}`.replaceAll("\r\n", "\n");
    const answers = answersTo(extension, routes).map((answer) => answer.toPrecision(10));
    const content = JSON.stringify([kind, name, expressionOf(parameters), penalty, text, answers]);
    return { name, code: createHash("sha256").update(content).digest("hex") };
  });
}
