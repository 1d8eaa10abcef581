// Stands between a caller and an export, so that a slip gets a word instead of a TypeError or silence.
import { quote } from "../helpers/errors";
import { warn } from "../system/warn";

/** Looks at one argument of the export `name`, and gives what is to be passed on. */
export type Parameter = (value: unknown, name: string, position: number) => unknown;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard fits any function or class
type Export = ((...args: any[]) => unknown) | (new (...args: any[]) => unknown);

export function isPlain(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function admit({ name }: Export, parameters: readonly Parameter[], args: unknown[]): unknown[] {
  // As the callback of `map` it is also given an index and the whole list, which are no options.
  const mapped = args.length === 3 && Array.isArray(args[2]) && Object.is(args[2][args[1] as number], args[0]);
  const surplus = mapped ? undefined : args.slice(parameters.length).find((each) => each !== undefined);
  if (surplus !== undefined) {
    const keys = isPlain(surplus) ? Object.keys(surplus).slice(0, 3).map(quote).join(", ") : "";
    const taken = ["no argument", "one argument"][parameters.length] ?? `${parameters.length} arguments`;
    warn(`${name} takes ${taken}, and ignores ${keys ? `the options ${keys}` : quote(surplus)}.`);
  }
  return parameters.map((parameter, at) => parameter(mapped && at > 0 ? undefined : args[at], name, at));
}

export function guarded<Target extends Export>(target: Target, ...parameters: Parameter[]): Target {
  return new Proxy(target, {
    apply: (_, self, args) => Reflect.apply(target, self, admit(target, parameters, args)),
    construct: (_, args, subclass) => Reflect.construct(target, admit(target, parameters, args), subclass),
  });
}

/** An export that is awaited itself can also wait for an argument, or an option, that was not. */
export function guardedAsync<Target extends Export>(target: Target, ...parameters: Parameter[]): Target {
  async function call(args: unknown[]): Promise<unknown> {
    for (let at = 0; at < Math.min(args.length, parameters.length); at++) {
      if (args[at] instanceof Promise) args[at] = await args[at];
      const options = args[at];
      if (!isPlain(options)) continue;
      for (const key of ["from", "incumbent"]) {
        if (options[key] instanceof Promise) args[at] = { ...options, [key]: await options[key] };
      }
    }
    return Reflect.apply(target, undefined, admit(target, parameters, args));
  }
  return new Proxy(target, { apply: (_, __, args) => call(args) });
}
