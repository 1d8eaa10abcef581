import { gradeName } from "../../model/generator";
import type { Farm, Instance } from "../../model/instance";
import { distanceRows, onPlane, plainLosses } from "../shared/plain";

/** GLPK's limit. */
const LONGEST_SYMBOL = 100;

/** The ids of the plant and the farms, or their places from 1 if quotes cannot hold one. */
function amplIds(instance: Instance): string[] {
  const ids = [instance.plant, ...instance.farms].map(({ id }) => id);
  const isSymbol = (id: string): boolean =>
    /[\p{L}\d_]/u.test(id) && !/[\p{Cc}\u2028\u2029]/u.test(id) && Buffer.byteLength(id) <= LONGEST_SYMBOL;
  return ids.every(isSymbol) ? ids : ids.map((_, node) => String(node + 1));
}

/** Unquoted, Maitén is refused, and 007, 07 and 7e0 are all the number 7. */
function symbol(id: string): string {
  const isPlain =
    /^(0|[1-9]\d{0,14}|[A-Za-z_]\w*)$/.test(id) && !/^(set|param|data|end|default|tr|inf(inity)?|nan)$/i.test(id);
  return isPlain ? id : `'${id.replaceAll("'", "''")}'`;
}

export function amplLosses(instance: Instance): string[] {
  return plainLosses(instance, amplIds(instance));
}

/** An instance as data for the AMPL model of Paredes-Belmar et al. */
export function amplText(instance: Instance): string {
  const { trucks, grades, plant, farms } = instance;
  const ids = amplIds(instance).map(symbol);
  const names = grades.map(({ rank }) => gradeName(rank));
  const set = (name: string, members: (string | number)[]): string => `set ${name} := ${members.join(" ")};`;
  const param = (head: string, rows: (string | number)[][]): string =>
    `param${head} :=\n${rows.map((row) => row.join("\t")).join("\n")}\n;`;
  const byGrade = (value: (farm: Farm) => number): (string | number)[][] =>
    ids.map((id, node) => [
      id,
      ...grades.map((grade) => (farms[node - 1]?.grade === grade ? value(farms[node - 1]) : 0)),
    ]);
  const statements = [
    set("Nodos", ids),
    set("I", ids.slice(1)),
    set(
      "K",
      trucks.map(({ number }) => number),
    ),
    set("R", names),
    set("T", names),
    set(
      "IT",
      farms.map(({ node, grade }) => `(${ids[node]}, ${names[grade.rank]})`),
    ),
    param(
      " Q",
      trucks.map(({ number, capacity }) => [number, capacity]),
    ),
    param(
      " P",
      grades.map(({ rank, quota }) => [names[rank], quota]),
    ),
    param(
      " alfa",
      grades.map(({ rank, price }) => [names[rank], price]),
    ),
    param(
      " qu",
      ids.map((id, node) => [id, farms[node - 1]?.litres ?? 0]),
    ),
    param(
      ` q: ${names.join(" ")}`,
      byGrade((farm) => farm.litres),
    ),
    param(
      ` a: ${names.join(" ")}`,
      byGrade(() => 1),
    ),
    onPlane(instance)
      ? param(
          ": xcoord ycoord",
          [plant, ...farms].map(({ node, x, y }) => [ids[node], x!, y!]),
        )
      : param(
          ` c[*,*]: ${ids.join(" ")}`,
          distanceRows(instance).map((row, node) => [ids[node], ...row]),
        ),
  ];
  return `${statements.join("\n\n")}\n`;
}
