import { loadPackage } from "../system/package";

// danfo is an optional peer. This form of comment reaches the .d.ts, so programs without danfo still type-check.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
export type DataFrame = import("danfojs-node").DataFrame;

/** What of a DataFrame is shown. A page that must do without danfo can give just this. */
export interface Table {
  readonly columns: string[];
  readonly values: readonly unknown[];
  readonly index: readonly (string | number)[];
}

export type Cell = string | number | boolean | undefined;

type Danfo = typeof import("danfojs-node");
let danfo: Danfo | undefined;

function loadDanfo(): Danfo {
  if (!danfo) {
    danfo = loadPackage<Danfo>("danfojs-node");
    // Without this, the first tensor prints an advertisement for TensorFlow's native build.
    danfo.tensorflow.env().set("PROD", true);
    danfo.tensorflow.backend().firstUse = false;
  }
  return danfo;
}

/** A danfo DataFrame. Types are stated, because danfo would take a column of ids for numbers. */
export function frame(columns: readonly string[], rows: readonly (readonly Cell[])[]): DataFrame {
  const dtypes = columns.map((_, column) => {
    const present = rows.map((row) => row[column]).filter((cell) => cell !== undefined);
    if (present.length === rows.length && present.every((cell) => typeof cell === "boolean")) return "boolean";
    if (!present.every((cell) => typeof cell === "number")) return "string";
    return present.length === rows.length && present.every((cell) => cell === (cell | 0)) ? "int32" : "float32";
  });
  const values = rows.map((row) => dtypes.map((dtype, column) => row[column] ?? (dtype === "string" ? "" : NaN)));
  return new (loadDanfo().DataFrame)(values, { columns: [...columns], dtypes });
}

export function isFrame(value: unknown): value is DataFrame {
  const candidate = value as Partial<DataFrame> | undefined;
  return typeof candidate?.groupby === "function" && Array.isArray(candidate.columns);
}
