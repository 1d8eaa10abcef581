// Compiles src/ to dist/, unless dist/ was made from these very sources.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const dist = path.join(root, "dist");
const stamp = path.join(dist, ".sources");

/** What runs in a page is bundled with all that it imports. */
const BUNDLES = [
  { source: "views/player/browser/main.ts", file: "player.js", globalName: "milkrunPlayer" },
  { source: "jupyter/browser/figure.ts", file: "figure.js", globalName: "milkrunFigure" },
  { source: "jupyter/browser/preload.ts", file: "preload.js" },
];

function bundleInto(folder) {
  for (const { source, file, globalName } of BUNDLES) {
    require("esbuild").buildSync({
      entryPoints: [path.join(root, "src", source)],
      outfile: path.join(folder, file),
      bundle: true,
      minify: true,
      alias: { "node:buffer": path.join(root, "src", "views", "player", "browser", "no-node.ts") },
      globalName,
      target: "es2022",
    });
  }
}

function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  return names.filter((name) => fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile());
}

/** File by file, because running kernels read from dist/, and several that restart together all build it. */
function moveIntoDist(folder) {
  const built = new Set(filesIn(folder));
  for (const name of built) {
    fs.mkdirSync(path.dirname(path.join(dist, name)), { recursive: true });
    fs.renameSync(path.join(folder, name), path.join(dist, name));
  }
  for (const name of filesIn(dist)) if (!built.has(name)) fs.rmSync(path.join(dist, name), { force: true });
}

const hash = createHash("sha256")
  .update(fs.readFileSync(path.join(root, "tsconfig.json")))
  .update(fs.readFileSync(__filename));
for (const name of fs.readdirSync(path.join(root, "src"), { recursive: true }).sort()) {
  if (name.endsWith(".ts")) hash.update(name).update(fs.readFileSync(path.join(root, "src", name)));
}
const sources = hash.digest("hex");

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== sources) {
  console.error("Building milkrun...");
  // A build that fails must leave the old dist/, or no kernel could start and say what is wrong.
  fs.mkdirSync(path.join(root, ".milkrun"), { recursive: true });
  const draft = fs.mkdtempSync(path.join(root, ".milkrun", "build-"));
  process.on("exit", () => fs.rmSync(draft, { recursive: true, force: true }));
  // TypeScript 7 is several times as fast. The linter and the tests need the API of TypeScript 5.
  const compiler = path.join(path.dirname(require.resolve("typescript-native/package.json")), "bin", "tsc");
  const compile = [compiler, "--outDir", draft];
  const { status } = spawnSync(process.execPath, compile, { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
  bundleInto(draft);
  moveIntoDist(draft);
  fs.writeFileSync(stamp, sources);
}
