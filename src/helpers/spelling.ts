/** Letters to add, drop, change or transpose to make one word the other. */
function editsBetween(one: string, other: string): number {
  const edits = Array.from({ length: one.length + 1 }, (_, row) => [row]);
  edits[0] = Array.from({ length: other.length + 1 }, (_, column) => column);
  for (let i = 1; i <= one.length; i++) {
    for (let j = 1; j <= other.length; j++) {
      const change = edits[i - 1][j - 1] + (one[i - 1] === other[j - 1] ? 0 : 1);
      const transposed = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      edits[i][j] = Math.min(
        change,
        edits[i - 1][j] + 1,
        edits[i][j - 1] + 1,
        transposed ? edits[i - 2][j - 2] + 1 : change,
      );
    }
  }
  return edits[one.length][other.length];
}

/** ' Did you mean "quota"?', if one of the choices is a slip away from the word. Otherwise nothing. */
export function didYouMean(word: unknown, choices: readonly string[]): string {
  if (typeof word !== "string" || word.length > 40) return "";
  const given = word.toLowerCase();
  let [nearest, fewest] = ["", 1 + Math.floor((given.length + 1) / 3)];
  for (const choice of choices) {
    const known = choice.toLowerCase().slice(0, 50);
    const partOf = Math.min(given.length, known.length) >= 3 && (given.includes(known) || known.includes(given));
    const edits = Math.min(editsBetween(given, known), partOf ? 1.5 : Infinity);
    if (edits < fewest) [nearest, fewest] = [choice, edits];
  }
  return nearest && ` Did you mean ${JSON.stringify(nearest)}?`;
}
