// The arguments and the environment are those that npm 10.8 passes on in PowerShell 7.
import { expect, onTestFinished, test, vi } from "vitest";
import { loadOptionsFrom } from "../../src/cli/instance";
import { methodOptionsFrom } from "../../src/cli/method";
import { parseMethods } from "../../src/cli/method-list";
import { withFlagsOfNpmStart } from "../../src/cli/powershell";

test("a list whose commas became spaces is the same list", () => {
  const flags = { prices: "1 0.7", fleet: "2x9000 6000", grades: "A:3000:1 B:0:0.7:200", plant: "-40.5 -73.10" };
  expect(loadOptionsFrom(flags)).toMatchObject({
    prices: [1, 0.7],
    trucks: [9000, 9000, 6000],
    grades: [{ name: "A" }, { name: "B", maxCells: 200 }],
    plant: [-40.5, -73.1],
  });
  expect(methodOptionsFrom({ parameters: "a=1 b=2" }).parameters).toEqual({ a: 1, b: 2 });
  expect(parseMethods("climb:restarts=4 C:\\me\\ants.ts:rho=1 search", {}).map(({ method }) => method)).toEqual([
    "climb",
    "C:\\me\\ants.ts",
    "search",
  ]);
});

test("a space inside an item stays there, and a space among thousands is refused", () => {
  expect(loadOptionsFrom({ fleet: "2 x 9000", grades: "Top milk:0:1" })).toMatchObject({
    trucks: [9000, 9000],
    grades: [{ name: "Top milk" }],
  });
  expect(methodOptionsFrom({ parameters: "label=first try" }).parameters).toEqual({ label: "first try" });
  expect(parseMethods("my work/ants.ts", {})).toMatchObject([{ method: "my work/ants.ts" }]);
  expect(parseMethods("climb:name=my climb", {})).toMatchObject([{ name: "my climb" }]);
  for (const fleet of ["9 500", "9 0", "2x9 50"]) expect(() => loadOptionsFrom({ fleet })).toThrow("ambiguous");
});

test.each([
  [{ port: "true", browser: "" }, ["9000"], ["--no-browser", "--port", "9000"]],
  [{ port: "9000" }, [], ["--port=9000"]],
  [{ setup_only: "true" }, [], ["--setup-only"]],
  [{ port: "1" }, ["--port", "9000"], ["--port", "9000"]],
])("flags that npm start kept as %j are given back", (settings, args, expected) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(`npm_config_${name}`, value);
  vi.stubEnv("npm_lifecycle_event", "npx");
  expect(withFlagsOfNpmStart(args)).toEqual(args);
  vi.stubEnv("npm_lifecycle_event", "start");
  expect(withFlagsOfNpmStart(args)).toEqual(expected);
});
