import { quote } from "../../helpers/errors";

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const SIDE = "(north|norte|south|sur|east|este|west|oeste|[nsewo])?";
const ANGLE = new RegExp(
  String.raw`^${SIDE}\s*([-+−–])?\s*${PART}(?:\s*[°º˚d:\s]\s*` +
    String.raw`(?:${PART}(?:\s*['′’´m:\s]\s*(?:${PART}\s*(?:["″”]|['′’´]{2})?)?)?)?)?\s*${SIDE}\.?$`,
  "i",
);

/**
 * Reads 40°36′15″S, S 40 36.25, 40:36:15, 73,2° O and the like as decimal degrees. Undefined if the text is no angle,
 * and a problem if it is one that cannot be right.
 */
export function degreesOf(text: string, field: "latitude" | "longitude"): number | { problem: string } | undefined {
  // In 40d36m15s, the s is seconds.
  const match = text.length < 60 && ANGLE.exec(text.trim().replace(/(?<=\dm\s*[\d.,]+)s/, '"'));
  if (!match) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const parts = [degrees, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const wrong = (why: string): { problem: string } => ({ problem: `${field} is ${quote(text)}, ${why}` });
  if (parts.slice(1).some((part) => part >= 60) || !parts.slice(0, -1).every(Number.isInteger)) {
    return wrong("which is no angle. Give whole degrees, with minutes and seconds under 60, or decimal degrees.");
  }
  const side = (before ?? after)?.[0].toLowerCase();
  if (side && "ns".includes(side) !== (field === "latitude")) {
    return wrong(`which is a ${field === "latitude" ? "longitude" : "latitude"}. Swap the two.`);
  }
  const minus = sign !== undefined && sign !== "+";
  if ((before && after) || (side && sign && minus !== "swo".includes(side))) {
    return wrong("which names two hemispheres. Give a sign or a letter.");
  }
  const size = parts.reduce((total, part, place) => total + part / 60 ** place, 0);
  return minus || (side && "swo".includes(side)) ? -size : size;
}
