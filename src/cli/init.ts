import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { count, list } from "../helpers/words";
import { isFolder, readBytes, writeWhole } from "../system/files";
import { manifest, notebookPackages, packagePath } from "../system/package";
import { parseArguments } from "./arguments";

export const usage = `Usage: milkrun init DIR

Makes a workspace: the notebooks, the manual, a copy of this milkrun, and a package.json that installs what the
notebooks need. It never overwrites a file. Then, in DIR: npm install, and npm start.`;

/** milkrun is on no registry, and the place that it runs from may be a cache, so a workspace carries its own copy. */
const COPY = "vendor/milkrun";
const READING = ["notebooks", "docs", "environment.md"];

type Files = [path: string, content: string | Uint8Array][];

function packageFiles(paths: string[], into: string): Files {
  return paths.flatMap((path): Files => {
    const source = packagePath(path);
    if (basename(path).startsWith(".") || basename(path) === "results" || !existsSync(source)) return [];
    if (!isFolder(source)) return [[join(into, path), readBytes(source)]];
    return packageFiles(
      readdirSync(source).map((name) => join(path, name)),
      into,
    );
  });
}

function json(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function workspaceManifest(): string {
  const { overrides } = manifest();
  return json({
    name: "milkrun-workspace",
    private: true,
    scripts: { start: "milkrun lab" },
    dependencies: { milkrun: `file:${COPY}`, ...notebookPackages() },
    // npm heeds overrides only here, at the root. They keep danfo from downloading a native TensorFlow.
    overrides,
  });
}

function libraryCopy(): Files {
  // The copy is already built, so npm must neither build it nor install the tools that would.
  const built = json({
    ...manifest(),
    peerDependencies: notebookPackages(),
    scripts: undefined,
    devDependencies: undefined,
  });
  // What npm packs. A pattern such as "src/model/*.ts" stands for its folder.
  const packed = new Set(manifest().files.map((path) => path.replace(/\/\*.*/, "")));
  return [...packageFiles([...packed, "LICENSE"], COPY), [join(COPY, "package.json"), built]];
}

export function run(args: string[]): number {
  const [folder] = parseArguments(args, ["DIR"], {}).positionals;
  // A link to nowhere is someone's file too.
  const isThere = (path: string): boolean => {
    try {
      return Boolean(lstatSync(join(folder, path)));
    } catch {
      return false;
    }
  };
  const own: Files = [
    // Trust goes by the checksums in the copy of milkrun.
    ...packageFiles(READING, "").filter(([path]) => basename(path) !== "SHA256SUMS"),
    [".gitignore", "node_modules\n.milkrun\n.ipynb_checkpoints\n"],
    ["package.json", workspaceManifest()],
  ];
  const kept = own.map(([path]) => path).filter(isThere);
  // The copy's package.json is written last, so it marks a whole copy, which must not gain files of another version.
  const files = [...(isThere(join(COPY, "package.json")) ? [] : libraryCopy()), ...own];
  for (const [path, content] of files) if (!isThere(path)) writeWhole(join(folder, path), content);

  if (kept.length > 0)
    console.error(`Kept ${count(kept.length, "file")} that ${folder} already had: ${list(kept, 6)}.`);
  if (kept.includes("package.json") && !String(readBytes(join(folder, "package.json"))).includes(`file:${COPY}`)) {
    console.error(`The notebooks will not run until its package.json has these too:\n${workspaceManifest()}`);
  }
  console.log(`The workspace is in ${folder}. Go there, then run:\n  npm install\n  npm start`);
  return 0;
}
