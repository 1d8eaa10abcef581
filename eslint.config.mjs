import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const SOLVERS = ["climb", "explain", "toolkit", "methods", "search", "exact"];
const BELOW_STUDY = ["model", "system", "catalogue", "formats", ...SOLVERS, "solve"];
/** The folders of src/ that each folder may import, beside the helpers. This is what keeps imports pointing one way. */
const MAY_IMPORT = {
  helpers: [],
  model: [],
  climb: ["model"],
  explain: ["model", "climb"],
  toolkit: ["model", "climb"],
  methods: ["model", "toolkit", "exact"],
  search: ["model"],
  exact: ["model"],
  system: ["model"],
  catalogue: ["model", "system"],
  formats: ["model", "system", "catalogue"],
  solve: ["model", "system", ...SOLVERS],
  study: BELOW_STUDY,
  views: [...BELOW_STUDY, "study"],
  jupyter: [...BELOW_STUDY, "study", "views"],
  document: [...BELOW_STUDY, "study", "views", "jupyter"],
  guard: [...BELOW_STUDY, "study"],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), "cli"];
const PURE = ["helpers", "model", ...SOLVERS];

const VARIANTS = { regex: "(^|/)variants/", message: "Reach the variants through model/variants/index.ts." };
const ANY_VARIANT = {
  regex: "(^|/)(variants|options|run)(/|$)",
  message: "Section 6 asks only the model's top level.",
};
const FAST = { regex: "(^|/)fast(/|$)", message: "Reach the fast path through climb/run/path.ts." };

function restricted(folder, files, ...more) {
  const allowed = MAY_IMPORT[folder];
  const barred = FOLDERS.filter((other) => ![folder, "helpers", ...allowed].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: `${folder} may import: ${allowed.join(", ")}.` },
    ...more,
  ];
  if (PURE.includes(folder)) patterns.push({ regex: "^(node:)?fs", message: "Solvers touch no file." });
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

// A later entry replaces an earlier one for its files.
const layers = [
  ...Object.keys(MAY_IMPORT).map((folder) => restricted(folder, [`src/${folder}/**`], FAST)),
  restricted("climb", ["src/climb/fast/**", "src/climb/run/path.ts"]),
  // The reading list of docs/architecture.md.
  restricted("model", ["src/model/*.ts"], VARIANTS),
  {
    ...restricted("climb", ["src/climb/*.ts", "src/climb/moves/**"], FAST, ANY_VARIANT),
    ignores: ["**/index.ts", "**/released.ts"],
  },
];

export default typescript.config(
  { ignores: ["dist", ".milkrun"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  { files: ["**/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: globals.browser } },
  {
    files: PURE.map((folder) => `src/${folder}/**`),
    rules: { "no-console": "error", "no-restricted-properties": ["error", { object: "Math", property: "random" }] },
  },
  layers,
);
