import { InputError, quote } from "../../helpers/errors";
import { list } from "../../helpers/words";
import { gradeName } from "../../model/generator";
import { failOnLine } from "../shared/text";
import type { Statement, Word } from "./syntax";

/** Rows of the reading, with the line of each field. */
export type Row = Record<string, Word | undefined>;

export class Data {
  constructor(
    readonly statements: Map<string, Statement>,
    readonly file: string,
  ) {}

  need(name: string, meaning: string): Statement {
    const statement = this.statements.get(name);
    if (!statement) throw new InputError(`${this.file}: ${name} is missing. Give ${meaning}.`);
    return statement;
  }

  /** The values of a parameter with one index, by key. Each key must be one of `keys`, and come once. */
  byKey(name: string, keys: Word[], records?: Word[][]): Map<string, Word> {
    const statement = this.statements.get(name);
    const known = new Set(keys.map(({ text }) => text));
    const values = new Map<string, Word>();
    const column = 1 + (statement?.names.indexOf(name) ?? 0);
    for (const record of records ?? statement?.records(statement.names.length + 1) ?? []) {
      const { text, line } = record[0];
      if (!known.has(text))
        failOnLine(this.file, line, `${name} names ${quote(text)}. Give one of ${list([...known], 8)}.`);
      if (values.has(text)) failOnLine(this.file, line, `${name} names ${quote(text)} twice. Keep one.`);
      values.set(text, record[column]);
    }
    return values;
  }
}

/** Each line of qu is a node and then the `fields`, where a grade is a number from 1. The plant's has only its litres. */
export function milkByLine(data: Data, nodes: Word[], fields: string[]): (id: string) => Row {
  const statement = data.need("qu", `each farm's ${list(fields)}`);
  const lines = new Map<number, Word[]>();
  for (const word of statement.values()) {
    if (!lines.has(word.line)) lines.set(word.line, []);
    if (lines.get(word.line)!.push(word) > 1 + fields.length)
      statement.fail(`this row has too many values. Give: id, ${fields.join(", ")}.`, word.line);
  }
  const records = [...lines.values()];
  data.byKey("qu", nodes, records);
  const byId = new Map(records.map(([id, ...values]) => [id.text, values]));
  const named = (grade?: Word): Word | undefined =>
    grade && /^[1-9]\d?$/.test(grade.text) ? { ...grade, text: gradeName(Number(grade.text) - 1) } : grade;
  return (id) => {
    const row = Object.fromEntries(fields.map((field, at) => [field, byId.get(id)?.[at]]));
    return { ...row, grade: named(row.grade) };
  };
}
