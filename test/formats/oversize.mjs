import { strToU8, Zip, zipSync } from "fflate";
import { constants, deflateRawSync } from "node:zlib";

const lines = (size, line) => Array.from({ length: size }, (_, index) => line(index + 1)).join("\n");
const HEAD = "1\n9000\n1\n0\n1\n";

/** A workbook whose one sheet unpacks to that many megabytes, and says that it unpacks to `declared` bytes. */
function swollenWorkbook(megabytes, declared) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const part = { filename: "xl/worksheets/sheet1.xml", size: declared, crc: 0, compression: 8 };
  zip.add(part);
  part.ondata(null, Buffer.concat([...new Array(megabytes).fill(block), deflateRawSync("")]), true);
  zip.end();
  return Buffer.concat(chunks);
}

const sheetOf = (xml) => zipSync({ "xl/worksheets/sheet1.xml": strToU8(xml) }, { level: 1 });

/** Files past the limits, by name. `scale` makes the long ones that many times longer than they need be. */
export const OVERSIZE = {
  "a billion trucks.txt": () => "1000000000\n9000\n",
  "a billion nodes.txt": () => `${HEAD}1000000000\n1 0 0 - 0\n2 1 1 A 5\n`,
  "a billion nodes.vrp": () => "DIMENSION : 1000000000\nCAPACITY : 5\nNODE_COORD_SECTION\n1 0 0\n",
  "a wide matrix.txt": (scale) =>
    `${HEAD}3001\n1 - 0\n${lines(3000, (id) => `${id + 1} A 5`)}\n${`${"12.5 ".repeat(3001)}\n`.repeat(60 * scale)}`,
  "many farms.csv": (scale) => `id,x,y,grade,litres\n${lines(25_000 * scale, (id) => `${id},1,2,A,500`)}`,
  "many farms.json": (scale) =>
    `{"farms":[${lines(25_000 * scale, (id) => `{"id":${id},"x":1,"y":2,"grade":"A","litres":5},`)}{}]}`,
  "many farms.dat": (scale) => `set Nodos :=\n${lines(25_000 * scale, String)};`,
  "many farms.xlsx": (scale) =>
    sheetOf(lines(25_000 * Math.min(scale, 10), (id) => `<row r="${id}"><c r="A${id}"><v>${id}</v></c></row>`)),
  "a wide matrix.xlsx": () => sheetOf(`<row>${lines(3000, (id) => `<c><v>${id}</v></c>`)}</row>`),
  "3 GB unpacked.xlsx": () => swollenWorkbook(3000, 3000 * 2 ** 20),
  "3 GB unpacked, declared as 1 kB.xlsx": () => swollenWorkbook(3000, 1000),
};
