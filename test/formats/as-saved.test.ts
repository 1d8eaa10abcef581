import { describe, expect, test } from "vitest";
import { loadInstance } from "../../src/formats";
import { spellingOf } from "../../src/formats/shared/numbers";
import { dataIn, fileWith, fixture, fixtureText, HERD, notesOf, refusalOf, slip } from "./support";

const OPTIONS = { trucks: [9000, 6500], grades: HERD.grades };
const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  "unmarked UTF-16": utf16,
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "empty rows and stray spaces": (text) => text.replaceAll("\n", " \n\n"),
  "a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
};

describe.each(["herd.txt", "roads.txt", "herd.dat", "selection.mcsb", "herd.vrp", "herd-v1.json", "farms.csv"])(
  "%s",
  (name) => {
    const options = name === "farms.csv" ? OPTIONS : {};
    test.each(Object.keys(SAVED))("with %s gives the clean file's instance", (way) => {
      expect(dataIn(fileWith(SAVED[way](fixtureText(name))), options)).toEqual(dataIn(fixture(name), options));
    });
  },
);

test("a course file from a Spanish spreadsheet gives the clean file's instance", () => {
  const text = fixtureText("herd.txt")
    .replaceAll(".", ",")
    .replace(/\b(\d)(\d{3})\b/g, "$1.$2")
    .replaceAll("\t", ";");
  expect(dataIn(fileWith(text.replaceAll("\n", ";;\n").toLowerCase()))).toEqual(HERD);
});

test("a table may have a title, Spanish headers in any order, units, semicolons and a total", () => {
  const text = `2026 temporada alta\nPredios, por sector;;;;\n;;;;\n LITROS (L) ;Calidad;Predio;Y;X;Teléfono\n(L);;;(km);(km)
    ;planta;Lechería;40;40\n3.400;a;El Ñadi;71;52,5;555\n1.250,5;b;Río Sur;35;−12\n;;;;\n1 800;B;Vega, Alta;9,25;30
    800;A ;Las Quilas;28;66\n7.250,5;;Total;;`;
  expect(dataIn(fileWith(text), OPTIONS)).toEqual(dataIn(fixture("farms.csv"), OPTIONS));
  expect(notesOf((options) => loadInstance(fileWith(text), { ...OPTIONS, ...options }))).toMatch(
    /ignored: "Teléfono".*line 12: this row is taken for a total.*line 7: litres is "3.400", read as 3400/s,
  );
});

test("Windows-1252 keeps the letters that Latin-1 lacks, and another code page can be named", () => {
  const path = fileWith(Buffer.from(fixtureText("farms.csv").replace("Las Quilas", "L\x92Isle \x80"), "latin1"));
  expect(dataIn(path, OPTIONS).farms[3].id).toBe("L’Isle €");
  expect(notesOf((options) => loadInstance(path, { ...OPTIONS, ...options }))).toContain("read as Windows-1252");
  expect(dataIn(path, { ...OPTIONS, encoding: "macintosh" }).farms[3].id).toBe("LíIsle Ä");
});

test("a stray byte in UTF-8 is refused by line, and garbles nothing", () => {
  const path = fileWith(
    Buffer.concat([Buffer.from(fixtureText("farms.csv")), Buffer.from("Ca\xf1al,1,1,A,5\n", "latin1")]),
  );
  expect(refusalOf(path, OPTIONS)).toMatch(/line 7: this line is not UTF-8/);
});

test.each(
  Object.entries({
    "1.234,5": 1234.5,
    "1,234.5": 1234.5,
    "1.234.567": 1234567,
    "1\u202f500": 1500,
    "1'500.5": 1500.5,
    ",7": 0.7,
    "0,125": 0.125,
    "1234.567": 1234.567,
    "1,5E3": 1500,
    "−3": -3,
    "$0,45": 0.45,
    "1900 L": 1900,
  }),
)("%s is %d", (text, value) => expect(spellingOf(text).value).toBe(value));

test.each(["", "1,2,3", "1.234.5", "12 34", "0x10", "Infinity", "1e", "--1", "5%"])("%j is not a number", (text) => {
  expect(spellingOf(text)).toBeUndefined();
});

describe("1.500", () => {
  const litres = (values, options = {}) => {
    const rows = values.map((value, index) => `${index + 2};1.5;2;A;${value}`);
    const path = fileWith(["id;x;y;grade;litres", "1;0;0;;", ...rows].join("\n"));
    return dataIn(path, { ...OPTIONS, ...options }).farms.map((farm) => farm.litres);
  };

  test("is refused as litres, even beside decimal points, with how to settle it", () => {
    expect(() => litres(["1.500", "800"])).toThrow(
      /line 3: litres is "1.500", which is ambiguous.*1.5 or 1500.*decimal: "comma"/,
    );
    expect(refusalOf(slip("herd.txt", "9000", "9.000"))).toMatch(/line 2: capacity is "9.000", which is ambiguous/);
  });

  test("is settled by the option, or by its own column", () => {
    expect(litres(["1.500"], { decimal: "comma" })).toEqual([1500]);
    expect(litres(["1.500"], { decimal: "point" })).toEqual([1.5]);
    expect(litres(["1.500", "2.25"])).toEqual([1.5, 2.25]);
    expect(litres(["1.500", "2.000,5"])).toEqual([1500, 2000.5]);
  });

  test("is never thousands of degrees", () => {
    const path = fileWith("id,lat,lon,grade,litres\n1,1.500,-73.125,,\n2,1.625,-73.250,A,5");
    expect(dataIn(path, OPTIONS).plant).toEqual({ id: "1", latitude: 1.5, longitude: -73.125 });
  });
});

test("a space may stand between a comma and a quoted value", () => {
  const text = 'x, y, id, grade, litres\n0, 0, Dairy\n1, 1, "Vega, ""Alta""", "A", "1,250.5"';
  expect(dataIn(fileWith(text), OPTIONS).farms).toMatchObject([{ id: 'Vega, "Alta"', grade: "A", litres: 1250.5 }]);
});

test("a number that only other columns settle is read with a note", () => {
  const path = slip("herd.txt", "66\t28", "66\t28.125");
  const notes = notesOf((options) =>
    loadInstance(fileWith(fixtureText("roads.txt").replace("12.5", "12.500")), options),
  );
  expect(notes).toMatch(/line 13: distance is "12.500", read as 12.5 because other numbers have a decimal point/);
  expect(notesOf((options) => loadInstance(path, options))).toBe("");
});
