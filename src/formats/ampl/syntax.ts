import { quote } from "../../helpers/errors";
import { count } from "../../helpers/words";
import { checkFarms } from "../shared/limits";
import { failOnLine, linesOf, onLine } from "../shared/text";

export interface Word {
  readonly text: string;
  readonly line: number;
}

/** The values of a parameter with two indices, or of one slice of a parameter with three. */
export interface Grid {
  readonly line: number;
  /** The third index, as in `[*,*,2]`. */
  readonly slice?: string;
  readonly columns: Map<string, number>;
  readonly rows: Map<string, { line: number; cells: string[] }>;
}

/** One `set` or `param` statement, without that keyword. Words are kept apart from their lines, for a matrix's sake. */
export class Statement {
  readonly words: string[] = [];
  readonly lines: number[] = [];

  constructor(
    readonly file: string,
    readonly line: number,
  ) {}

  fail(problem: string, line = this.line): never {
    return failOnLine(this.file, line, problem);
  }

  private word(index: number): Word {
    return { text: this.words[index], line: this.lines[index] };
  }

  private get start(): number {
    return this.words.indexOf(":=") + 1 || this.fail(`":=" is missing. Put it before the values.`);
  }

  /** What it defines. `param: xcoord ycoord :=` defines two. */
  get names(): string[] {
    return this.words[0] === ":" ? this.words.slice(1, this.start - 1) : this.words.slice(0, 1);
  }

  /** A word such as `default` between the name and the values would change them. */
  checkHead(): void {
    const [name, next] = this.words;
    if (name === ":" || next === undefined || [":=", ":", "["].includes(next) || !this.words.includes(":=")) return;
    this.fail(`${quote(next)} after ${name} is not read. Remove it, and list every value in the plain way.`);
  }

  /** The words after ":=". */
  values(): Word[] {
    const { start } = this;
    return this.words.slice(start).map((_, index) => this.word(start + index));
  }

  /** The values in groups of a key and `width - 1` more. */
  records(width: number): Word[][] {
    const values = this.values();
    const records = Array.from({ length: Math.ceil(values.length / width) }, (_, index) =>
      values.slice(index * width, (index + 1) * width),
    );
    if (values.length % width === 0) return records;
    const broken = records.find((record) => record.length < width || record[0].line !== record[width - 1].line)!;
    return this.fail(
      `each row of ${this.names.join(" ")} needs ${width} values. Look for one that is missing.`,
      broken[0].line,
    );
  }

  /** Tables of the form `: columns := row values...`. A wide one may come in several blocks. */
  grids(): Grid[] {
    const { words, lines } = this;
    const grids: Grid[] = [];
    let block: number[] = [];
    for (let at = 1; at < words.length;) {
      if (words[at] === "[" || grids.length === 0) {
        const end = words[at] === "[" ? words.indexOf("]", at) : at - 1;
        if (end < 0) this.fail('"]" is missing. Close the bracket.', lines[at]);
        const slice = words.slice(at + 1, end).find((word) => word !== "*");
        grids.push({ line: lines[at], slice, columns: new Map(), rows: new Map() });
        [at, block] = [end + 1, []];
        continue;
      }
      const { columns, rows } = grids.at(-1)!;
      if (words[at] === ":=" && block.length === 0) at++;
      else if (words[at] === ":") {
        const end = words.indexOf(":=", at);
        if (end < 0) this.fail('":=" is missing. Put it after the names of the columns.', lines[at]);
        checkFarms(columns.size + end - at - 2, true, onLine(this.file, lines[at]));
        block = words.slice(at + 1, end).map((name) => {
          if (columns.has(name)) this.fail(`column ${quote(name)} is listed twice. Keep one.`, lines[at]);
          return columns.set(name, columns.size).size - 1;
        });
        at = end + 1;
      } else {
        if (block.length === 0) this.fail(`${words[0]} must be a table: ": COLUMNS :=" and then its rows.`, lines[at]);
        this.checkRow(at, block.length);
        if (!rows.has(words[at])) rows.set(words[at], { line: lines[at], cells: [] });
        const { cells } = rows.get(words[at])!;
        if (cells[block[0]] !== undefined) this.fail(`row ${quote(words[at])} is listed twice. Keep one.`, lines[at]);
        for (const column of block) cells[column] = words[++at];
        at++;
      }
    }
    return grids;
  }

  /** A row may wrap, or share a line with others, but one that starts a line and ends in mid-line is ragged. */
  private checkRow(at: number, width: number): void {
    const { words, lines } = this;
    const last = at + width;
    let onFirstLine = 0;
    while (lines[at + onFirstLine] === lines[at] && onFirstLine < 2 * (width + 1)) onFirstLine++;
    const wraps = lines[last] !== lines[at];
    const ragged = wraps
      ? lines[last + 1] === lines[last]
      : lines[at - 1] !== lines[at] && onFirstLine % (width + 1) !== 0;
    if (last < words.length && !ragged) return;
    this.fail(
      `row ${quote(words[at])} has ${count(onFirstLine - 1, "value")}. Give ${width}, one for each column.`,
      lines[at],
    );
  }
}

/** Commas and parentheses only decorate. A comma between digits is kept, so that 0,7 is never taken for two values. */
const WORDS =
  /#.*|\/\*|\*\/|:=|[:;[\]*]|'[^']*(?:''[^']*){0,100}'|"[^"]*(?:""[^"]*){0,100}"|[^\s:;[\]*(),#]+(?:,(?<=\d,)\d[^\s:;[\]*(),#]*){0,3}/g;

const isQuoted = (word: string): boolean =>
  word.length > 1 && (word[0] === "'" || word[0] === '"') && word.at(-1) === word[0];
const unquoted = (word: string): string => word.slice(1, -1).replaceAll(word[0] + word[0], word[0]);

/** The statements of an AMPL data file, by the names that they define. */
export function parseStatements(text: string, file: string, onNote: (note: string) => void): Map<string, Statement> {
  const statements = new Map<string, Statement>();
  const hasMatrix = /\bparam\s+c\b/.test(text);
  let open: Statement | undefined;
  let [isSet, inComment, titled] = [false, false, false];
  const unended = (statement: Statement): never => statement.fail('this statement has no ";". End it with one.');
  for (const { number, text: line } of linesOf(text)) {
    for (const word of line.match(WORDS) ?? []) {
      if (inComment || word === "/*") inComment = !word.includes("*/");
      else if (word[0] === "#") continue;
      else if (/^(set|param)$/i.test(word)) {
        if (open) unended(open);
        [open, isSet] = [new Statement(file, number), word.length === 3];
      } else if (word === ";") {
        for (const name of open?.names ?? []) {
          if (statements.has(name)) open!.fail(`${name} is given twice. Keep one.`);
          statements.set(name, open!);
        }
        open = undefined;
      } else if (open) {
        for (const part of isSet && !isQuoted(word) ? word.split(",") : [word]) {
          open.words.push(isQuoted(part) ? unquoted(part) : part);
          open.lines.push(number);
        }
        if (isSet && (open.words[0] === "Nodos" || open.words[0] === "I"))
          checkFarms(open.words.length - 3, hasMatrix, file);
      } else if (/^(data|end)$/i.test(word)) continue;
      else if (statements.size > 0) {
        failOnLine(file, number, `${quote(word)} stands outside any statement. Look for a stray ";" before it.`);
      } else if (!titled) {
        titled = true;
        onNote(`${onLine(file, number)}: what stands before the first set or param is ignored: ${quote(line)}.`);
      }
    }
  }
  return open ? unended(open) : statements;
}
