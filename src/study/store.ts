import { existsSync } from "node:fs";
import { join } from "node:path";
import { csvFile } from "../formats/spreadsheet/csv";
import { InputError } from "../helpers/errors";
import { checkWritable, writeWhole } from "../system/files";
import { assemble, type Experiment } from "./experiment";
import { Journal } from "./journal";
import { checkSameSettings, digestOf, readManifest, type ExperimentManifest } from "./manifest";
import { runRows } from "./rows";

/** An experiment's folder: manifest.json, the journal that is the record of its runs, and runs.csv made from that. */
export class Store {
  readonly journal: Journal;

  private constructor(
    readonly folder: string,
    readonly manifest: ExperimentManifest,
  ) {
    this.journal = new Journal(join(folder, "journal"), digestOf(manifest));
    this.journal.catchUp();
  }

  static read(folder: string): Store {
    const path = join(folder, "manifest.json");
    if (existsSync(path)) return new Store(folder, readManifest(path));
    throw new InputError(`There is no experiment in ${folder}: it has no manifest.json. Check the path.`);
  }

  /** Begins an experiment in the folder, or goes on with the one that is there if its settings are the same. */
  static open(folder: string, manifest: ExperimentManifest): Store {
    const [table, path] = [join(folder, "runs.csv"), join(folder, "manifest.json")];
    checkWritable(table);
    // In this order, because another shard may be writing the two files right now, the manifest first.
    if (existsSync(table) && !existsSync(path)) {
      throw new InputError(`${table} is not from an experiment with a manifest.json. Choose another folder.`);
    }
    if (!existsSync(path)) writeWhole(path, `${JSON.stringify(manifest, null, 2)}\n`);
    const stored = readManifest(path);
    checkSameSettings(folder, stored, manifest);
    return new Store(folder, stored);
  }

  /** Brings runs.csv up to date with the runs of every process. `onUnwritten` is told of a failure, in place of an error. */
  publish(onUnwritten?: (problem: string) => void): Experiment {
    this.journal.catchUp();
    const experiment = experimentIn([this]);
    const table = csvFile(runRows(experiment));
    try {
      writeWhole(join(this.folder, "runs.csv"), table);
    } catch (error) {
      const problem = `${(error as Error).message} Every run is saved in the journal`;
      if (!onUnwritten) throw new InputError(`${problem}. Start the experiment again to write the table.`);
      onUnwritten(`${problem}, and the experiment goes on.`);
    }
    // If another shard did the very last run meanwhile, this table may just have replaced its complete one.
    const overtaken = this.journal.catchUp() && experiment.missing > 0 && experimentIn([this]).missing === 0;
    return overtaken ? this.publish(onUnwritten) : experiment;
  }
}

function experimentIn(stores: readonly Store[]): Experiment {
  const contents = stores.map(({ journal }) => journal.contents());
  const runs = contents.flatMap((each) => each.runs);
  const machines = contents.flatMap((each) => each.machines).map((each) => [JSON.stringify(each), each] as const);
  return assemble(stores[0].manifest, runs, [...new Map(machines).values()]);
}

function readAlike(folders: string | readonly string[]): Store[] {
  const stores = [folders ?? []].flat().map((folder) => Store.read(folder));
  if (stores.length === 0) throw new InputError("Give the folder of an experiment.");
  for (const { folder, manifest } of stores) checkSameSettings(folder, manifest, stores[0].manifest);
  return stores;
}

/** Reads an experiment, finished or not, from its folder or from the folders of its shards. */
export function loadExperiment(folders: string | readonly string[]): Experiment {
  return experimentIn(readAlike(folders));
}

/** Gathers shards that ran in separate folders into one folder, which can then be resumed like any other. */
export function mergeExperiments(folders: readonly string[], out: string): Experiment {
  const shards = readAlike(folders);
  const merged = Store.open(out, shards[0].manifest);
  for (const shard of shards) {
    shard.journal.copyTo(merged.journal);
    merged.journal.catchUp();
  }
  return merged.publish();
}
