import { join } from "node:path";
import { benchmarkFiles, fetchFiles, urlOf } from "../catalogue/fetch";
import { benchmarksFolder, GITHUB_FILES } from "../catalogue/files";
import { count } from "../helpers/words";
import { parseArguments } from "./arguments";

export const usage = `Usage: milkrun fetch [NAME...]

Downloads the public benchmarks, or only those named, and checks each file against its checksum.
Then a name such as a80 works wherever an instance is read.
The files go to the folder MILKRUN_BENCHMARKS if that is set, or else to the user's cache.
It heeds https_proxy, http_proxy, all_proxy and no_proxy.

  --base-url URL      a mirror of ${GITHUB_FILES} (or set MILKRUN_BASE_URL)
  --list              download nothing: print each file's name, address and place`;

export async function run(args: string[]): Promise<number> {
  const { positionals, flags } = parseArguments(args, ["[NAME...]"], { "base-url": "text", list: "switch" });
  const files = benchmarkFiles(positionals);
  const folder = benchmarksFolder();
  const baseUrl = flags["base-url"] ?? (process.env.MILKRUN_BASE_URL || GITHUB_FILES);
  if (flags.list) {
    for (const entry of files) console.log([entry.name, urlOf(entry, baseUrl), join(folder, entry.file)].join("\t"));
    return 0;
  }
  const { downloaded, kept } = await fetchFiles(files, baseUrl, folder, (done, total) => {
    if (process.stderr.isTTY) process.stderr.write(`${done} of ${total}\r`);
  });
  console.log(`${count(downloaded, "file")} downloaded and ${kept} already there, in ${folder}`);
  for (const { credit, repository } of new Set(files.map(({ source }) => source))) {
    console.log(`  ${credit}: github.com/${repository}`);
  }
  return 0;
}
