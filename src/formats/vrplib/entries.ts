import { InputError, quote } from "../../helpers/errors";
import { count } from "../../helpers/words";
import { checkFarms } from "../shared/limits";
import type { Fields } from "../shared/reading";
import { failOnLine, linesOf, onLine, type Line } from "../shared/text";

/** A keyword with its value, or a section with its lines. */
interface Entry {
  readonly line: number;
  readonly value: string;
  readonly rows: Line[];
}

export interface Numbered {
  readonly line: number;
  readonly fields: Fields;
}

/** What a plain CVRP has not: limits on time, and a mixed fleet. */
export const BEYOND_CVRP =
  `DISTANCE SERVICE_TIME SERVICE_TIME_SECTION VEHICLES_MAX_DURATION VEHICLES_MAX_DURATION_SECTION
  CAPACITY_SECTION VEHICLES_FIXED_COST_SECTION VEHICLES_UNIT_DISTANCE_COST_SECTION`.split(/\s+/);
const KEYWORDS = `NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE
  DISPLAY_DATA_TYPE NODE_COORD_SECTION DEMAND_SECTION DEPOT_SECTION EDGE_WEIGHT_SECTION DISPLAY_DATA_SECTION`
  .split(/\s+/)
  .concat(BEYOND_CVRP);
/** An unknown keyword of this sort would make it another problem, so ignoring it would give a wrong answer. */
const CONSTRAINTS = /SECTION|DIST|TIME|DURATION|LENGTH|LIMIT|MAX|WINDOW|FIXED|VEHICLE|TRUCK|CAPACIT|DEPOT|DEMAND|SCALE/;

export class Entries {
  private readonly entries = new Map<string, Entry>();

  constructor(
    text: string,
    readonly file: string,
    onNote: (note: string) => void,
  ) {
    let [section, ended]: [string | undefined, boolean] = [undefined, false];
    let ignored = 0;
    const ignore = (line: Line, what: string): void => {
      if (ignored++ < 10) onNote(`${onLine(file, line.number)}: ${what} is ignored.`);
    };
    for (const line of linesOf(text)) {
      if (line.text.startsWith("#")) continue;
      if (ended) {
        ignore(line, "what follows EOF");
        break;
      }
      const [, word, value] = /^([a-z][\w-]*)\s*[:=]?\s*(.*)$/is.exec(line.text) ?? [];
      const keyword = word?.toUpperCase().replaceAll("-", "_");
      if (keyword === undefined) {
        if (!section && /^[-+.]?\d[-+\d.\s]*$/.test(line.text)) {
          failOnLine(file, line.number, "these numbers stand outside any section. Put its keyword above them.");
        }
        if (!section) ignore(line, quote(line.text));
        else if (this.entries.get(section)!.rows.push(line) && section !== "EDGE_WEIGHT_SECTION") {
          checkFarms(this.entries.get(section)!.rows.length - 1, false, file);
        }
        continue;
      }
      ended = keyword === "EOF";
      if (!KEYWORDS.includes(keyword)) {
        // A keyword of several words, such as "MAX DISTANCE : 12", counts whole.
        const name = /^[\w -]+(?=:)/.exec(line.text)?.[0].trim().toUpperCase() ?? keyword;
        if (CONSTRAINTS.test(name)) {
          failOnLine(
            file,
            line.number,
            `${name} is not part of milk collection. Give a CVRP file, with at most a limit on time and a mixed fleet.`,
          );
        }
        if (!ended) ignore(line, `${name} is no keyword that milkrun knows, and`);
        section = undefined;
        continue;
      }
      if (this.entries.has(keyword) && keyword !== "COMMENT") {
        failOnLine(file, line.number, `${keyword} is given twice. Keep one.`);
      }
      this.entries.set(keyword, { line: line.number, value, rows: [] });
      section = keyword.endsWith("_SECTION") ? keyword : undefined;
      if (section && value) this.entries.get(section)!.rows.push({ number: line.number, text: value });
      const size = this.find("DIMENSION");
      if (size)
        checkFarms(Number(size.value) - 1 || 0, this.entries.has("EDGE_WEIGHT_SECTION"), onLine(file, size.line));
    }
  }

  find(keyword: string): Entry | undefined {
    return this.entries.get(keyword);
  }

  need(keyword: string): Entry {
    const entry = this.find(keyword);
    if (!entry) throw new InputError(`${this.file}: ${keyword} is missing. A VRPLIB file of a CVRP needs it.`);
    return entry;
  }

  /** The one that is given, of keywords that say the same thing. */
  either(...keywords: string[]): string | undefined {
    const [one, other] = keywords.filter((keyword) => this.find(keyword));
    if (other) failOnLine(this.file, this.need(other).line, `there is both ${one} and ${other}. Keep one.`);
    return one;
  }

  /** A field for each node or vehicle, from a section or from a keyword that holds for all. */
  each(keyword: string, size: number, field: string, noun?: "vehicle"): Numbered[] {
    if (keyword.endsWith("_SECTION")) return this.numbered(keyword, size, [field], noun);
    const { line, value } = this.need(keyword);
    return new Array<Numbered>(size).fill({ line, fields: { [field]: value } });
  }

  choice(keyword: string, choices: string[]): string {
    const { line, value } = this.find(keyword) ?? { line: 1, value: choices[0] };
    if (choices.includes(value.toUpperCase())) return value.toUpperCase();
    return failOnLine(this.file, line, `${keyword} is ${quote(value)}. milkrun reads: ${choices.join(", ")}.`);
  }

  whole(keyword: string, least: number): number {
    const { line, value } = this.need(keyword);
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    return failOnLine(this.file, line, `${keyword} is ${quote(value)}. Give a whole number, ${least} or more.`);
  }

  /** A section with a row for each node or each vehicle, in the order of their numbers. */
  numbered(keyword: string, size: number, fields: string[], noun: "node" | "vehicle" = "node"): Numbered[] {
    const counter = noun === "node" ? "DIMENSION is" : this.find("VEHICLES") ? "VEHICLES is" : "the fleet is";
    const { line, rows } = this.need(keyword);
    if (rows.length !== size) {
      failOnLine(
        this.file,
        line,
        `${keyword} has ${count(rows.length, "row")}, but ${counter} ${size}. Make them agree.`,
      );
    }
    const nodes = new Array<Numbered>(size);
    for (const { number, text } of rows) {
      const [id, ...values] = text.split(/\s+/);
      if (values.length !== fields.length) {
        failOnLine(
          this.file,
          number,
          `this row has ${count(values.length + 1, "value")}. Give: ${noun}, ${fields.join(", ")}.`,
        );
      }
      if (!/^\d+$/.test(id) || Number(id) < 1 || Number(id) > size || nodes[Number(id) - 1]) {
        failOnLine(this.file, number, `${noun} is ${quote(id)}. List each of the ${noun}s 1 to ${size} once.`);
      }
      nodes[Number(id) - 1] = {
        line: number,
        fields: Object.fromEntries(fields.map((name, at) => [name, values[at]])),
      };
    }
    return nodes;
  }
}
