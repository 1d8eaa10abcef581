import { spell } from "./numbers";

/** A spreadsheet would run text that starts so as a formula. An apostrophe before it keeps it text. */
const FORMULA = /^'*[=+\-@\t\r]/;

function csvCell(value: unknown): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "number") return spell(value);
  const text = FORMULA.test(String(value)) ? `'${value}` : String(value);
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as CSV, each ending in a newline: numbers at full precision, and text quoted and safe from being run. */
export function csvText(rows: readonly (readonly unknown[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}
