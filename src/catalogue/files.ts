import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../helpers/errors";
import { cachePath } from "../system/files";
import { SOURCES, type Source } from "./sources";

export const GITHUB_FILES = "https://raw.githubusercontent.com";

export interface BenchmarkFile {
  /** What `loadInstance` calls it. A solution file shares the name of its instance. */
  readonly name: string;
  /** Its place in the benchmarks folder. */
  readonly file: string;
  /** Its address, after the base URL. */
  readonly address: string;
  readonly sha256: string;
  readonly source: Source;
}

/** "blending/a80.txt" is "a80". Other sets keep their folder, as in "ampl/A80" and "gradual/a80-2". */
function nameOf(file: string): string {
  return file
    .replace(/^(blending|selection|cvrp)\//, "")
    .replace(/^gradual\/instancia(\w+)(?:-DB)?(?:(-2)distribution)?/, "gradual/$1$2")
    .replace(/^ALL\.dat\.1$/, "ALL")
    .replace(/\.dat\.(\d)$/, "-$1")
    .replace(/\.\w+$/, "");
}

export const BENCHMARK_FILES: readonly BenchmarkFile[] = SOURCES.flatMap((source) =>
  source.files
    .trim()
    .split("\n")
    .map((line) => {
      const [file, path, sha256] = line.trim().split(" ");
      return { name: nameOf(file), file, address: `${source.repository}/${source.commit}/${path}`, sha256, source };
    }),
);

/** The instance file of that name, in any letter case. */
export function benchmarkNamed(name: string): BenchmarkFile | undefined {
  return BENCHMARK_FILES.find(
    (entry) => !entry.file.endsWith(".sol") && entry.name.toLowerCase() === name.toLowerCase(),
  );
}

/** Where the benchmarks are kept: in MILKRUN_BENCHMARKS if that is set, or else in the user's cache. */
export function benchmarksFolder(): string {
  return resolve(process.env.MILKRUN_BENCHMARKS || cachePath("benchmarks"));
}

/** The path of a benchmark's file, or undefined if no benchmark has that name. */
export function findBenchmark(name: string): string | undefined {
  const entry = benchmarkNamed(name);
  if (!entry) return undefined;
  const path = join(benchmarksFolder(), entry.file);
  if (existsSync(path)) return path;
  throw new InputError(
    `${entry.name} is a public benchmark that is not on this machine yet. Run "milkrun fetch", ` +
      `or download ${GITHUB_FILES}/${entry.address} and save it as ${path}.`,
  );
}
