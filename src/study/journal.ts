import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { InputError } from "../helpers/errors";
import { fileError, readBytes, writeWhole } from "../system/files";
import { parseObject, thisMachine, type Machine } from "./manifest";
import type { ExperimentRun } from "./trial";

interface Header {
  /** The digest of the manifest that the runs belong to. */
  settings: string;
  machine: Machine;
}

interface Progress {
  bytes: number;
  header?: Header;
  runs: ExperimentRun[];
}

/**
 * The finished runs of an experiment, one line of JSON each. Every process appends to a file of its own, so no lock
 * is needed, even on a cluster's shared disk, and nothing is ever written after a line that a kill has torn.
 */
export class Journal {
  private readonly files = new Map<string, Progress>();
  private own?: string;

  constructor(
    private readonly folder: string,
    private readonly settings: string,
  ) {}

  append(run: ExperimentRun): void {
    if (!this.own) {
      this.own = join(this.folder, `${Date.now()}-${randomUUID().slice(0, 8)}.jsonl`);
      writeWhole(this.own, `${JSON.stringify({ settings: this.settings, machine: thisMachine() } satisfies Header)}\n`);
    }
    try {
      fs.appendFileSync(this.own, `${JSON.stringify(run)}\n`);
    } catch (error) {
      throw fileError("write", this.own, error);
    }
  }

  /** Reads what any process has added since the last call, and says whether there were any runs. */
  catchUp(): boolean {
    const names = fs.existsSync(this.folder) ? fs.readdirSync(this.folder) : [];
    return names.filter((name) => name.endsWith(".jsonl")).flatMap((name) => this.readOn(name)).length > 0;
  }

  /** Oldest file first. */
  contents(): { runs: ExperimentRun[]; machines: Machine[] } {
    const files = [...this.files.keys()].sort().map((name) => this.files.get(name)!);
    return { runs: files.flatMap(({ runs }) => runs), machines: files.flatMap(({ header }) => header?.machine ?? []) };
  }

  /** Copies the files that the other journal lacks, or has an earlier state of. */
  copyTo(other: Journal): void {
    for (const [name, { bytes }] of this.files) {
      if (bytes <= (other.files.get(name)?.bytes ?? 0)) continue;
      writeWhole(join(other.folder, name), readBytes(join(this.folder, name)).subarray(0, bytes));
    }
  }

  private readOn(name: string): ExperimentRun[] {
    const path = join(this.folder, name);
    const progress = this.files.get(name) ?? { bytes: 0, runs: [] };
    this.files.set(name, progress);
    const added = readFrom(path, progress.bytes);
    const whole = added.lastIndexOf("\n") + 1;
    progress.bytes += whole;
    const lines = added.toString("utf8", 0, whole).split("\n").slice(0, -1);
    if (!progress.header && lines.length > 0) {
      progress.header = parseObject<Header>(lines.shift()!);
      if (progress.header?.settings !== this.settings) {
        throw new InputError(`${path} does not belong to the manifest.json of its experiment. Move it elsewhere.`);
      }
    }
    const runs = lines.flatMap(parseRun);
    progress.runs = progress.runs.concat(runs);
    return runs;
  }
}

/** A damaged line counts as a run that is still to be done. */
function parseRun(line: string): ExperimentRun[] {
  const run = parseObject<ExperimentRun>(line);
  if (!run?.routes || !run.progress) return [];
  // JSON writes NaN as null: a failed run's figures, a command's iterations, and any recorded value.
  const restored = <Numbers extends object>(numbers: Numbers): Numbers =>
    Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, value ?? NaN])) as Numbers;
  const progress = { ...run.progress, iterations: run.progress.iterations?.map((each) => each ?? NaN) };
  return [{ ...restored(run), progress, ...(run.values && { values: restored(run.values) }) }];
}

function readFrom(path: string, start: number): Buffer {
  let file: number | undefined;
  try {
    file = fs.openSync(path, "r");
    const buffer = Buffer.alloc(Math.max(0, fs.fstatSync(file).size - start));
    return buffer.subarray(0, fs.readSync(file, buffer, 0, buffer.length, start));
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}
