import { expect, test } from "vitest";
import { hillClimb, loadInstance } from "../../src";
import { milkrun } from "../support/cli";

const valley = loadInstance("valley", { rules: "report" });

test("INSTANCE K climbs under the report's rules, prints its output and names the dropped farms", () => {
  const climb = hillClimb(valley, { seed: 4 });
  const { status, stdout, stderr } = milkrun(["valley", 1000, "--seed", 4]);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^\n[\d.]+ [\d.]+ [\d.]+\n\n(01(-\d\d)+ +\d+\.\d\d +\d+ [ABC]\n){3}\nTiempo total de ejecución: \d+\.\d{3}\[ms\]\n\n$/,
  );
  expect(stdout).toContain(`${climb.profit.toFixed(2)} ${climb.cost.toFixed(2)} ${climb.revenue.toFixed(2)}`);
  expect(stderr).toMatch(new RegExp(`Rules: report[^]*not collected: ${climb.uncollected[0].id}`));
});

test("true adds the start and each iteration, and an infeasible end exits 1", () => {
  const { status, stdout, stderr } = milkrun(["valley", 2, "true"]);
  const lines = [...stdout.matchAll(/^ +(\d) {2}(\S+) +([\d.]+)/gm)].map((match) => match.slice(1));
  expect(lines).toEqual(
    hillClimb(valley, { iterations: 2 }).trace.map((step) => [`${step.iteration}`, step.move, step.score.toFixed(2)]),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining("infeasible")]);
});

test.each([
  [[], "Usage"],
  [["slove", "toy"], "is not a command"],
  [["toy", "1.5"], "K is 1.5"],
  [["toy", "-3"], "-3 is negative"],
  [["toy", "10x"], "not a number"],
  [["toy", "10", "yes"], "true, false"],
  [["toy", "10", "--sed", "1"], "no option --sed"],
  [["toy", "10", "--seed"], "needs a value"],
  [["nowhere.txt", "10"], "nowhere.txt"],
])("%j is refused with exit 2 and no stack trace", (args, message) => {
  const { status, stdout, stderr } = milkrun(args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("every command in the help has help of its own", () => {
  const commands = [...milkrun(["--help"]).stdout.matchAll(/^ {2}(\w+) /gm)].map((match) => match[1]);
  expect(commands).toHaveLength(11);
  for (const command of commands)
    expect(milkrun([command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`milkrun ${command}`),
    });
});
