// pandoc and Typst are large, and pandoc is under the GPL, so each is installed apart from milkrun when it is first needed.
import { existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../helpers/errors";
import { cachePath, checkWritable, makeFolder, writeWhole } from "../system/files";
import { packagePath } from "../system/package";

const TOOLS = {
  pandoc: { name: "pandoc-wasm", version: "1.1.0", megabytes: 56 },
  Typst: { name: "@myriaddreamin/typst-ts-node-compiler", version: "0.7.0", megabytes: 51 },
};

type Tool = keyof typeof TOOLS;

/** The npm that came with this Node, since PATH may have none. Else that of PATH, which on Windows needs a shell. */
function npmInstall(): { words: string[]; shell: boolean } {
  const args =
    "install --no-audit --no-fund --ignore-scripts --no-package-lock --include=optional --loglevel=http --prefix .";
  const script = ["../lib/node_modules", "node_modules"]
    .map((folder) => join(dirname(process.execPath), folder, "npm", "bin", "npm-cli.js"))
    .find((path) => existsSync(path));
  return script
    ? { words: [process.execPath, script, ...args.split(" ")], shell: false }
    : { words: [`npm ${args}`], shell: true };
}

/** Into a draft that is then renamed, so that a broken download or a second process leaves nothing half done. */
async function install(tool: Tool, folder: string): Promise<void> {
  const { name, version, megabytes } = TOOLS[tool];
  console.error(`Installing ${tool} (${megabytes} MB) in ${folder}. This happens once.`);
  checkWritable(folder);
  makeFolder(dirname(folder));
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    writeWhole(join(draft, "package.json"), JSON.stringify({ private: true, dependencies: { [name]: version } }));
    const { runWithProgress } = createRequire(__filename)(packagePath("bin", "progress.js"));
    const { words, shell } = npmInstall();
    const status = (log: string): string => (/\.tgz/.test(log) ? "downloading and unpacking" : "asking npm's registry");
    if (!(await runWithProgress(tool, words, { cwd: draft, shell }, status))) {
      throw new InputError(
        `${tool} could not be installed: see npm's message above. It needs a connection once. ` +
          `Or copy ${dirname(folder)} from a computer of the same kind that has it.`,
      );
    }
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** The file to load for a tool, which is installed if need be: in MILKRUN_TOOLS, or else in the user's cache. */
export async function toolFile(tool: Tool): Promise<string> {
  const { name, version } = TOOLS[tool];
  const folder = resolve(process.env.MILKRUN_TOOLS || cachePath("tools"), `${tool.toLowerCase()}-${version}`);
  if (!existsSync(folder)) await install(tool, folder);
  try {
    return createRequire(join(folder, "package.json")).resolve(name);
  } catch {
    throw new InputError(`${folder} is damaged. Delete it, and ${tool} is installed again.`);
  }
}
