import { join, resolve, sep } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const [SRC, DIST] = ["src", "dist"].map((folder) => join(import.meta.dirname, folder));

/** Tests get the build of what they import from src/. Vitest's own modules make every call between files slow. */
const built = {
  name: "built",
  enforce: "pre",
  async resolveId(id, importer) {
    if (!importer || !id.startsWith(".") || !(resolve(importer, "..", id) + sep).startsWith(SRC + sep)) return;
    return this.resolve(resolve(importer, "..", id).replace(SRC, DIST), importer);
  },
};

/** A file that takes minutes starts first, or one worker would still be at it long after the other has finished. */
class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => /\/(edits|exercises|install|lab)\.test\.ts$/.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  plugins: [built],
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/build.ts", "test/support/announce.ts"],
    server: { deps: { external: [/\/dist\//] } },
    // Only a guard against hangs: speed is the business of test/bench.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    // Plotly, danfo and jsdom take seconds to load, so the files of one worker share them.
    isolate: false,
  },
});
