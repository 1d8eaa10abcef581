// Reads a question about a move, as people ask it and as the explanations word it.

type Id = string | number;

/** A move spelt out. `after: null` is the first stop, and `from` is the truck that the asker takes the farm to be on. */
export type SpeltMove =
  | {
      readonly farm: Id;
      readonly truck?: number;
      readonly after?: Id | null;
      readonly before?: Id | null;
      readonly from?: number;
    }
  | { readonly swap: readonly [Id, Id] }
  | { readonly reverse: readonly [Id, Id] }
  | { readonly remove: Id; readonly from?: number };

export const FORMS =
  '"farm 9 to truck 2", "farm 9 to truck 2 after farm 5", "swap 3 and 7", "reverse 3 to 7" or "remove 9"';

const OPENING =
  /^(?:(?:and|but|so|then|ok),? )*(?:why (?:not|\w+n['’]t|\w+ (?:\w+ ){1,2}?not)|what (?:happens )?if|(?:how|what) about|can|could|should|try|please)? ?(?:(?:i|we|you|one|it|the climber) )?(?:just |simply )?/i;
const ENDING = /(?: instead| please| back)?[\s.?!]*$/i;
/** The "(B, 100 L)" of the explanations. */
const LABEL = / \([^()]*, [\d,.]+ L\)/g;

const WORDS: Record<string, string> = {
  MOVE: "(?:(?:mov|relocat|plac|tak|giv)(?:e|es|ed|ing)|(?:shift|send|sent|put|putt|bring|brought|transfer|add|(?:re)?insert|visit|return)(?:s|ed|ing)?)",
  SWAP: "(?:swap(?:s|ped|ping)?|(?:exchang|trad)(?:e|es|ed|ing)|switch(?:es|ed|ing)?)",
  REVERSE: "(?:revers(?:e|es|ed|ing)|2-opt)",
  REMOVE: "(?:remov(?:e|es|ed|ing)|(?:drop|skip)(?:s|ped|ping)?|(?:leave|leaves|leaving|left) out)",
  FARM: "(?:farms? )?(.+?)",
  TRUCK: "(?:truck|route) #?(-?\\d+)",
  OWNER: "(?: (?:of|on|in|from) (?:truck|route) \\d+)?",
};
const PLACE = "(?:,? (?:(?:right |just )?(after|before) FARM|(?:as )?(?:its |the )?(first|last)(?: stop)?))?";

function placeFrom([side, beside, end]: readonly string[]): { after?: Id | null; before?: Id | null } {
  if (end) return /first/i.test(end) ? { after: null } : { before: null };
  return side ? { [side.toLowerCase()]: beside } : {};
}

export function parseQuestion(question: string): SpeltMove | undefined {
  const words = question.replace(/\s+/g, " ").trim().replace(LABEL, "").replace(OPENING, "").replace(ENDING, "");
  const match = (pattern: string): string[] | undefined =>
    new RegExp(`^${pattern.replace(/[A-Z]{4,}/g, (word) => WORDS[word])}$`, "i").exec(words)?.slice(1);
  const number = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));

  const swapped = match("SWAP FARM(?:OWNER) (?:and|with|for) FARM(?:OWNER)");
  if (swapped) return { swap: [swapped[0], swapped[1]] };
  const reversed = match(
    "REVERSE (?:the (?:route|stretch|segment)(?:OWNER) )?(?:from |between )?FARM (?:to|and|through) FARM",
  );
  if (reversed) return { reverse: [reversed[0], reversed[1]] };
  const removed = match("REMOVE FARM(?: from TRUCK)?") ?? match("(?:leave|leaving|left) FARM out");
  if (removed) return { remove: removed[0], from: number(removed[1]) };
  const taken = match(`(?:let |have )?TRUCK (?:takes?|collects?|visits?|picks? up) FARM${PLACE}`);
  if (taken) return { farm: taken[1], truck: number(taken[0]), ...placeFrom(taken.slice(2)) };
  const moved = match(
    `(?:MOVE )?FARM(?: go| goes| went)?(?: back,?)?(?: from TRUCK)? (?:to|on|onto|in|into|within) TRUCK${PLACE}`,
  );
  if (moved) return { farm: moved[0], from: number(moved[1]), truck: number(moved[2]), ...placeFrom(moved.slice(3)) };
  const placed = match("(?:MOVE )?FARM (?:right |just )?(after|before) FARM");
  if (placed) return { farm: placed[0], ...placeFrom(placed.slice(1)) };
  const returned = /\b(back|return|collect|reinsert)/i.test(question) && match("(?:MOVE|collect) (?:back )?FARM");
  return returned ? { farm: returned[0] } : undefined;
}
