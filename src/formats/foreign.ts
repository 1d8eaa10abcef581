// Families of routing benchmarks that milkrun does not read. A refusal by name saves looking for a slip in the file.
import { InputError } from "../helpers/errors";

const FAMILIES = [
  {
    name: "Solomon's format, for routing with time windows",
    layout: /^.*\s+VEHICLES?\s+NUMBER\s+CAPACITY\s/i,
    remedy: "and add the windows with extendInstance",
  },
  {
    name: "Cordeau's format, for periodic routing or several depots",
    // The kind of problem and three counts, then a limit on time and a capacity on each line, then the sites.
    layout: /^[0-7]( +\d+){3} *\n( *[\d.]+ +\d+ *\n)+ *[01]( +-?[\d.]+){5}/,
    remedy: "with a row for each plant",
  },
];

export function refuseForeign(head: string, file: string): void {
  const text = head.slice(0, 4096).replaceAll("\t", " ").replace(/\r\n?/g, "\n");
  const family = FAMILIES.find(({ layout }) => layout.test(text));
  if (!family) return;
  throw new InputError(
    `${file} is in ${family.name}, which milkrun does not read. Put its sites in a spreadsheet, ${family.remedy}.`,
  );
}
