import type { Locate } from "../../model/input/checker";
import type { InstanceData } from "../../model/input/data";
import type { DecimalMark } from "./numbers";

export type Fields = Record<string, unknown>;

/** How a table was understood. */
export interface TableAccount {
  readonly table: string;
  readonly sheet: string;
  readonly rows: number;
  /** The form of a table of distances. */
  readonly form?: string;
  readonly columns: readonly { header: string; field: string; unit?: string; conversion?: string }[];
}

/** What a reader found: `InstanceData` whose numbers may still be text, and where each value stands. */
export interface Reading {
  data: {
    name?: unknown;
    description?: unknown;
    rules?: InstanceData["rules"];
    grades: Fields[];
    trucks: Fields[];
    /** One of these two. */
    plant?: Fields;
    plants?: Fields[];
    /** A farm's `statedGrade` decides nothing, and is only compared with the grade of its count. */
    farms: Fields[];
    yards?: Fields[];
    points?: Fields[];
    haul?: Fields;
    speed?: unknown;
    forbiddenBlends?: unknown[][];
    distances?: unknown[][];
  };
  locate: Locate;
  /** Set by a format whose definition fixes the decimal mark. */
  decimal?: DecimalMark;
  /** The times stated their units, so they are now in hours, and the speed in km/h. */
  inHours?: boolean;
  /** Set by a reader of spreadsheets. */
  tables?: readonly TableAccount[];
}
