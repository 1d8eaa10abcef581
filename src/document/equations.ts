// Displayed formulas. One has a number if it has a label or a \tag, or is an environment that LaTeX would number.
import type { Draft } from "./draft";
import { maths, type Element } from "./tree";

const ENVIRONMENT =
  /^\s*\\begin\{(equation|displaymath|align|flalign|eqnarray|gather|multline)(\*?)\}([^]*)\\end\{\1\*?\}\s*$/;
const LABEL = /\\label\{([^}]*)\}/g;
const TAG = /\\tag\*?\{([^}]*)\}/g;
const UNNUMBERED = /\\(nonumber|notag)\b/g;

/** Split at each \\ that is in no group and no inner environment, and without the & that align them. */
function rowsOf(tex: string): string[] {
  const rows = [""];
  let depth = 0;
  for (const [token] of tex.matchAll(/\\begin|\\end|\\\\(\[[^\]]*\])?|\\?[^]/g)) {
    depth += Number(token === "{" || token === "\\begin") - Number(token === "}" || token === "\\end");
    if (depth === 0 && token.startsWith("\\\\")) rows.push("");
    else
      rows[rows.length - 1] += depth === 0 && token === "&" ? (rows.at(-1)!.includes("\0") ? "\\quad " : "\0") : token;
  }
  return rows.map((row) => row.replace("\0", "")).filter((row) => row.trim());
}

function equation(source: string, draft: Draft, numbered: boolean, given?: string): Element[] {
  const [label, tag] = [LABEL, TAG].map((pattern) => [...source.matchAll(pattern)][0]?.[1]);
  const tex = source
    .replace(LABEL, "")
    .replace(TAG, "")
    .replace(UNNUMBERED, "")
    .replace(/\n\s*\n/g, "\n")
    .trim();
  if (!(given ?? label ?? tag) && (!numbered || source.match(UNNUMBERED))) return [maths(tex, true)];
  return draft.format.equation(tex, draft.count("Equation", given ?? label, tag), tag !== undefined);
}

/** Only LaTeX can number the rows of an alignment, so each row that has a number becomes an equation of its own. */
function displayed(source: string, draft: Draft, label?: string): Element[] {
  const [, name, star, body = source] = ENVIRONMENT.exec(source) ?? [];
  const numbered = star === "" && name !== "displaymath";
  const hasRows = name !== undefined && name !== "equation" && name !== "displaymath";
  const inner = hasRows ? body : (/^\s*\\begin\{aligned\}([^]*)\\end\{aligned\}\s*$/.exec(body)?.[1] ?? body);
  const several = [LABEL, TAG].some((pattern) => (source.match(pattern)?.length ?? 0) > 1);
  if (several || (hasRows && numbered && !label && name !== "multline")) {
    return rowsOf(inner).flatMap((row) => equation(row, draft, numbered));
  }
  const environment = /gather|multline/.test(name) ? "gathered" : "aligned";
  return equation(hasRows ? `\\begin{${environment}}${body}\\end{${environment}}` : body, draft, numbered, label);
}

/** A paragraph's inlines. A label may follow its formula, as in Quarto: `$$ ... $$ {#eq-profit}`. */
export function withEquations(inlines: readonly Element[], draft: Draft): Element[] {
  const done: Element[] = [];
  for (let at = 0; at < inlines.length; at++) {
    const { t, c } = inlines[at];
    if (t !== "Math" || c[0].t !== "DisplayMath") {
      done.push(inlines[at]);
      continue;
    }
    const next = ["Space", "SoftBreak"].includes(inlines[at + 1]?.t) ? at + 2 : at + 1;
    const label = inlines[next]?.t === "Str" ? /^\{#([^}]+)\}$/.exec(inlines[next].c)?.[1] : undefined;
    if (label) at = next;
    done.push(...displayed(c[1], draft, label));
  }
  return done;
}
