// Compiles src/ to dist/, unless dist/ was made from these very sources.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");
const stamp = path.join(root, "dist", ".sources");

/** The player runs in a page, so it is bundled with all that it imports. */
function bundlePlayer() {
  require("esbuild").buildSync({
    entryPoints: [path.join(root, "src", "views", "player", "browser", "main.ts")],
    outfile: path.join(root, "dist", "player.js"),
    bundle: true,
    minify: true,
    alias: { "node:buffer": path.join(root, "src", "views", "player", "browser", "no-node.ts") },
    globalName: "milkrunPlayer",
    target: "es2022",
  });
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
  fs.rmSync(path.dirname(stamp), { recursive: true, force: true });
  const compiler = require.resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [compiler], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
  bundlePlayer();
  fs.writeFileSync(stamp, sources);
}
