const SPELT: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
  // At the start of a row, these would be read as arguments of the line break before it.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "−": "$-$",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "≠": "$\\neq$",
  "≈": "$\\approx$",
  "∞": "$\\infty$",
  Δ: "$\\Delta$",
  Σ: "$\\Sigma$",
};

const GREEK = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau " +
  "upsilon phi chi psi omega"
).split(" ");

/** Beyond ASCII, what pdflatex can set with no package, and what it can once the font encoding is T1. */
const KNOWN = /(?![ĦħĸĿŀŉŦŧſ])[\u00a0-\u017f–—‘’“”…•€←→]/;
const NEEDS_T1 = /[«»ÐðÞþĄąĐđĘęĮįŊŋŲų]/;

/** Any text as LaTeX that prints it, and that compiles with no package. */
export function latexText(text: string): string {
  return [...text.normalize().replace(/[\s\p{Cc}]+/gu, " ")]
    .map(latexCharacter)
    .join("")
    .replace(/-(?=-)/g, "-{}");
}

function latexCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const greek = GREEK[code - "α".codePointAt(0)!];
  if (SPELT[character]) return SPELT[character];
  if ("#$%&_{}".includes(character)) return `\\${character}`;
  if (greek) return `$\\${greek}$`;
  if (code < 128 || (KNOWN.test(character) && !NEEDS_T1.test(character))) return character;
  // XeLaTeX and LuaLaTeX can set any character. pdflatex would stop, so it prints the character's number instead.
  const fallback = NEEDS_T1.test(character)
    ? `\\fontencoding{T1}\\selectfont ${character}`
    : `[U+${code.toString(16).toUpperCase()}]`;
  return `{\\ifdefined\\Umathchar ${character}\\else${fallback}\\fi}`;
}
