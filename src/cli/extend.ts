import { InputError } from "../helpers/errors";
import type { Instance } from "../model/instance";
import { extendInstance, withExtensions, type Extensions } from "../model/variants/extensions/definitions";
import { compileFile, exportsOf } from "../system/user-file";

/** The instance with the constraints and costs that a file exports. Each knows its file, so that other threads can run it. */
export function extendedBy(path: string | undefined, instance: Instance): Instance {
  if (path === undefined) return instance;
  if (!/\.[cm]?[jt]s$/i.test(path)) throw new InputError(`--extend is ${path}. Give a .ts or .js file.`);
  const compiled = compileFile(path);
  const exported = exportsOf(compiled);
  const given = (exported.default ?? exported) as Extensions;
  if (!given.constraints && !given.costs) {
    throw new InputError(
      `${path} has no constraints or costs. Write: export default { constraints: [...], costs: [...] }`,
    );
  }
  let extended: Instance;
  try {
    extended = extendInstance(instance, given);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
  const whole = `((module, exports = module.exports) => {\n${compiled.code}\nreturn module.exports.default ?? module.exports })({ exports: {} })`;
  const sourced = extended.extensions?.map((extension) => {
    const listed = `${extension.kind}s` as const;
    const source = `${whole}.${listed}[${given[listed]!.findIndex(({ name }) => name === extension.name)}]`;
    return { ...extension, origin: { file: compiled.file, source } };
  });
  return withExtensions(extended, sourced);
}
