const { spawn } = require("node:child_process");

const EVERY_SECONDS = 5;

/**
 * Runs an installer that says little or far too much, and prints `status(output)` every few seconds instead. Its own
 * output is shown only if it fails. Resolves to whether it succeeded.
 */
exports.runWithProgress = function (label, [command, ...args], options, status) {
  const started = Date.now();
  const say = (text) => console.error(`  ${label}, ${Math.round((Date.now() - started) / 1000)} s: ${text}`);
  const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ticker = setInterval(() => say(status(output)), EVERY_SECONDS * 1000);
  return new Promise((resolve) => {
    child.on("error", (error) => (output += error.message));
    child.on("close", (code) => {
      clearInterval(ticker);
      say(code === 0 ? "done" : `failed:\n${output.trimEnd().split("\n").slice(-30).join("\n")}`);
      resolve(code === 0);
    });
  });
};
