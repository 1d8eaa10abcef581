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
  guard: [...BELOW_STUDY, "study"],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), "cli"];
const PURE = ["helpers", "model", ...SOLVERS];

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = FOLDERS.filter((other) => ![folder, "helpers"].includes(other) && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: `${folder} may import: ${allowed.join(", ")}.` },
  ];
  if (PURE.includes(folder)) patterns.push({ regex: "^(node:)?fs", message: "Solvers touch no file." });
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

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
