import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../helpers/errors";

/** A path inside the milkrun package, whether this runs from src/ or from dist/. */
export function packagePath(...parts: string[]): string {
  return join(__dirname, "..", "..", ...parts);
}

export interface Manifest {
  version: string;
  files: string[];
  peerDependencies: Record<string, string>;
  devDependencies?: Record<string, string>;
  overrides: unknown;
}

export function manifest(): Manifest {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
}

/** The notebook packages at the versions that are tested. As peers they take any, so as to clash with no project's own. */
export function notebookPackages(): Record<string, string> {
  const { peerDependencies, devDependencies } = manifest();
  return Object.fromEntries(
    Object.entries(peerDependencies).map(([name, any]) => [name, devDependencies?.[name] ?? any]),
  );
}

const fromHere = createRequire(__filename);

/** The file that a package name stands for. The notebook packages are optional, so one may be missing. */
export function resolvePackage(name: string): string {
  try {
    return fromHere.resolve(name, { paths: [__dirname, process.cwd()] });
  } catch {
    throw new InputError(
      `This needs ${name}, which is not installed here. ` +
        'Make a workspace that has it: "milkrun init DIR", then "npm install" in DIR.',
    );
  }
}

/** Loads a package on first use, which keeps `import "milkrun"` instant. */
export function loadPackage<Exports>(name: string): Exports {
  return fromHere(resolvePackage(name));
}

/** The `require` of a user's file. "milkrun" is the copy that is running, wherever the file lies. */
export function requireFrom(file: string): (id: string) => unknown {
  return (id) => createRequire(file)(id === "milkrun" ? packagePath() : id);
}
