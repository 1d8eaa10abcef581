/** How a message names an option of reading: as a program gives it, and as the command line does. */
const SPELLINGS = {
  trucks: ["the option trucks: [9000, 6000]", "--fleet 9000,6000"],
  grades: ['the option grades: [{ name: "A", quota: 3000, price: 1 }]', "--grades A:3000:1,B:2000:0.7"],
  plant: ["the option plant: [x, y]", "--plant X,Y"],
  prices: ["the option prices", "--prices"],
  decimal: ["the option decimal", "--decimal"],
  point: ['decimal: "point"', "--decimal point"],
  comma: ['decimal: "comma"', "--decimal comma"],
  whole: ['costs: "whole"', "--costs whole"],
  hundredths: ['costs: "hundredths"', "--costs hundredths"],
  rounded: ['rules: { distances: "rounded" }', "--distances rounded"],
  encoding: ["the option encoding", "--encoding"],
};

type Fixed = Record<keyof typeof SPELLINGS, string>;
export type Hints = Readonly<Fixed & { columns(header: string, meaning: string): string }>;

const hints = (side: number): Fixed =>
  Object.fromEntries(Object.entries(SPELLINGS).map(([name, both]) => [name, both[side]])) as Fixed;

export const OPTION_HINTS: Hints = {
  ...hints(0),
  columns: (header, meaning) => `the option columns: { ${JSON.stringify(header)}: "${meaning}" }`,
};
export const FLAG_HINTS: Hints = {
  ...hints(1),
  // Shells expand these signs between double quotes, and a semicolon ends an item.
  columns: (header, meaning) =>
    `--columns "${/["$`\\!;]/.test(header) ? "HEADER" : header.replace(/\s+/g, " ")}=${meaning}"`,
};
