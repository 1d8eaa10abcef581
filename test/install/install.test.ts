// Installs milkrun as a stranger would: outside the checkout, from a tarball and from a git URL.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { has, ROOT } from "../support/needs";
import { writeNotebook } from "../support/notebook";

const PATIENCE = 900_000;
// The checkout's JupyterLab, if it has one, saves installing another. Its node_modules must not lend anything.
const PATH = [
  join(ROOT, ".milkrun", "venv", "bin"),
  ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules")),
];
const env = { ...process.env, PATH: PATH.join(delimiter), NODE_PATH: "" };

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: PATIENCE });
  expect(status, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const install = (cwd, ...what) => run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...what);
const milkrun = (cwd, ...args) => run(cwd, join(cwd, "node_modules", ".bin", "milkrun"), ...args);

const PROGRAM = `const toy = loadInstance("toy");
solve(toy, { iterations: 200 }).then((result) => console.log(result.feasible));`;

const TYPED = `import { loadInstance, solve, type Result } from "milkrun";
export const result: Promise<Result> = solve(loadInstance("toy", { rules: "report" }));
// @ts-expect-error: were the types missing, anything would pass.
loadInstance("toy", { rules: "strict" });`;

describe.skipIf(!has.installs)("installed", { timeout: PATIENCE }, () => {
  let home;
  beforeAll(() => void (home = mkdtempSync(join(tmpdir(), "milkrun install "))));
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  const SOURCES = {
    tarball: () => join(home, JSON.parse(run(ROOT, "npm", "pack", "--json", "--pack-destination", home))[0].filename),
    git: () => `git+${pathToFileURL(ROOT)}#${run(ROOT, "git", "rev-parse", "HEAD").trim()}`,
  };

  describe.each(Object.keys(SOURCES))("from a %s source", (source) => {
    let project;
    beforeAll(() => {
      project = join(home, source);
      mkdirSync(project);
      // The project has a jsdom of its own, of another version than the notebooks'.
      mkdirSync(join(project, "own-jsdom"));
      writeFileSync(join(project, "own-jsdom", "package.json"), '{ "name": "jsdom", "version": "20.0.0" }');
      writeFileSync(join(project, "package.json"), '{ "dependencies": { "jsdom": "file:own-jsdom" } }');
      install(project, ...(source === "git" ? ["--allow-git=all"] : []), SOURCES[source]());
    }, PATIENCE);

    test.each([
      ["esm.mjs", 'import { loadInstance, solve } from "milkrun";'],
      ["common.cjs", 'const { loadInstance, solve } = require("milkrun");'],
    ])("the library solves from %s", (name, imports) => {
      writeFileSync(join(project, name), `${imports}\n${PROGRAM}`);
      expect(run(project, process.execPath, name)).toBe("true\n");
    });

    test("its types check from both kinds of module, without the notebooks' packages", () => {
      for (const name of ["typed.mts", "typed.cts"]) writeFileSync(join(project, name), TYPED);
      const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
      expect(
        run(project, process.execPath, tsc, "--noEmit", "--strict", "--module", "node16", "typed.mts", "typed.cts"),
      ).toBe("");
      expect(existsSync(join(project, "node_modules", "danfojs-node"))).toBe(false);
    });

    test("the command line converts to a workbook, searches it on workers, and proves", () => {
      milkrun(project, "convert", "toy", "--out", "toy.xlsx");
      const solved = (...options) => JSON.parse(milkrun(project, "solve", "toy.xlsx", "--json", ...options));
      const { profit } = solved("--iterations", "500", "--workers", "2");
      expect(solved("--method", "exact")).toMatchObject({ optimal: true, profit: expect.closeTo(profit, 6) });
    });

    test("init makes a workspace", () => {
      milkrun(project, "init", join(home, `workspace from ${source}`));
      expect(readdirSync(join(home, `workspace from ${source}`, "notebooks"))).toEqual([
        ...notebooksIn(ROOT),
        "references.bib",
      ]);
    });
  });

  describe("in a workspace, once the copy that made it is gone,", () => {
    let workspace;
    beforeAll(() => {
      workspace = join(home, "workspace from tarball");
      rmSync(join(home, "tarball"), { recursive: true });
      install(workspace);
    }, PATIENCE);

    test("danfo works on the TensorFlow that stands in", () => {
      copyFileSync(join(__dirname, "danfo.cjs"), join(workspace, "danfo.cjs"));
      expect(run(workspace, process.execPath, "danfo.cjs")).toBe("danfo works\n");
    });

    // exercises.test.ts runs every notebook. This cell needs all that a workspace must hold: export, the player, source.
    test("notebooks run", () => {
      const cell = `import { hillClimb, loadInstance, player, plotRoutes, routeTable, runExperiment, saveFigure, show, sourceOf } from "milkrun";
        const climb = hillClimb(loadInstance("toy"));
        show(player(climb), routeTable(climb), plotRoutes(climb), sourceOf("2-opt"), sourceOf("tabu"), sourceOf("tour"));
        await saveFigure(plotRoutes(climb), "routes.pdf");
        await runExperiment({ instances: ["toy"], methods: ["climb"], seeds: 2 });`;
      writeNotebook(join(workspace, "notebooks"), [cell], "own.ipynb");
      milkrun(workspace, "run", join("notebooks", "own.ipynb"), "--out", "results");
      expect(readdirSync(join(workspace, "results"))).toEqual(["own.ipynb"]);
    });

    test("npm start serves JupyterLab with milkrun's kernel", async () => {
      const lab = spawn("npm", ["start", "--", "--no-browser", "--port", "0"], {
        cwd: workspace,
        env,
        detached: true,
        stdio: ["ignore", "pipe", "inherit"],
      });
      const closed = once(lab, "close");
      onTestFinished(async () => {
        if (lab.exitCode === null) process.kill(-lab.pid);
        await closed;
      });
      let address;
      for await (const line of createInterface(lab.stdout)) if ((address = /^http\S+/.exec(line)?.[0])) break;
      lab.stdout.resume();
      const { origin, search } = new URL(address);
      expect(await (await fetch(address)).text()).toContain("JupyterLab");
      expect((await (await fetch(`${origin}/api/kernelspecs${search}`)).json()).kernelspecs).toHaveProperty("milkrun");
    });
  });
});

function notebooksIn(folder) {
  return readdirSync(join(folder, "notebooks")).filter((name) => name.endsWith(".ipynb"));
}
