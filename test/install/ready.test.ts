import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { nodeProblem } from "../../bin/node-version.js";
import { ROOT } from "../support/needs";

const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

test("the floor is where Node learnt to require an ES module", () => {
  const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"];
  expect(versions.filter((version) => !nodeProblem(version))).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
});

test.each([
  [["scripts/ready.js"], 1],
  [["bin/milkrun.js", "run", "--help"], 2],
  [["bin/milkrun.js", "check", "toy"], 0],
])("on an older Node, %j says so first, and exits %d", (args, status) => {
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "20.18.3" })';
  expect(node("--import", pretend, ...args)).toMatchObject({
    status,
    stderr: expect.stringMatching(/^milkrun needs Node 20.19 .* 22.12 or later, and this is 20.18.3/),
  });
});

test("danfo works on the TensorFlow that stands in", () => {
  expect(node("test/install/danfo.cjs")).toMatchObject({ stdout: "danfo works\n", stderr: "" });
});
