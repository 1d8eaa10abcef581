import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import typescript from "typescript";
import { expect, test } from "vitest";
import { lendMilkrun, scratch } from "./support/cli";
import { has, ROOT } from "./support/needs";

const inFolder = (folder, ending) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const pages = ["README.md", "environment.md", ...inFolder("docs", ".md")];
const samples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => [page, index + 1, code]),
);

function folderWithMilkrun() {
  const folder = scratch();
  lendMilkrun(folder);
  return folder;
}

test.skipIf(!has.slow).each(samples)("%s, sample %i, runs", (_page, _number, code) => {
  const cwd = folderWithMilkrun();
  const compilerOptions = { module: typescript.ModuleKind.ES2022, target: typescript.ScriptTarget.ES2022 };
  writeFileSync(join(cwd, "sample.mjs"), typescript.transpileModule(code, { compilerOptions }).outputText);
  const { status, stderr } = spawnSync(process.execPath, ["sample.mjs"], { cwd, encoding: "utf8", timeout: 150_000 });
  expect(status, stderr).toBe(0);
});

test("the samples pass the type checker", () => {
  const folder = folderWithMilkrun();
  const files = samples.map(([, , code], index) => {
    writeFileSync(join(folder, `${index}.mts`), code);
    return join(folder, `${index}.mts`);
  });
  const options = {
    strict: true,
    skipLibCheck: true,
    module: typescript.ModuleKind.Node16,
    target: typescript.ScriptTarget.ES2022,
  };
  const faults = typescript.getPreEmitDiagnostics(typescript.createProgram(files, options));
  expect(faults.map((fault) => typescript.flattenDiagnosticMessageText(fault.messageText, " "))).toEqual([]);
});

test.each([...pages, ...inFolder("notebooks", ".ipynb")])("the links of %s lead somewhere", (page) => {
  const prose = page.endsWith(".md")
    ? read(page)
    : JSON.parse(read(page))
        .cells.flatMap((cell) => (cell.cell_type === "markdown" ? cell.source : []))
        .join("");
  const anchors = (target) =>
    [...read(target).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const dead = [...prose.replace(/`[^`\n]+`/g, "code").matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
    },
  );
  expect(dead.map(([link]) => link)).toEqual([]);
});
