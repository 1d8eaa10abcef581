// Writes workbooks straight as XML, so that the reader is tested on files that SheetJS did not make.
import { strToU8, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const escaped = (text) => String(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
export const letter = (column) => String.fromCharCode(65 + column);

function relationships(targets) {
  const each = targets.map(
    ([type, to], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${to}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join("")}</Relationships>`;
}

/**
 * A sheet is its rows, or `{ rows, hidden, hiddenRows, merges }`. A cell is a value, or `{ value, format, formula }`.
 * `calculateOnLoad` marks the workbook as libraries do whose formulas have no results yet.
 */
export function xlsxBytes(sheets, { calculateOnLoad = false } = {}) {
  const formats = [];
  const cellXml = (cell, place) => {
    const { value, format, formula } = typeof cell === "object" && cell !== null ? cell : { value: cell };
    if ((value ?? formula ?? null) === null) return "";
    if (format && !formats.includes(format)) formats.push(format);
    const start = `<c r="${place}" s="${formats.indexOf(format) + 1}"`;
    if (typeof value === "string") return `${start} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
    return `${start}>${formula ? `<f>${escaped(formula)}</f>` : ""}<v>${value ?? ""}</v></c>`;
  };
  const entries = Object.entries(sheets).map(([name, sheet]) =>
    Array.isArray(sheet) ? { name, rows: sheet } : { name, ...sheet },
  );
  const parts = Object.fromEntries(
    entries.map(({ rows, hiddenRows = [], merges = [] }, at) => {
      const data = rows.map((cells, index) => {
        const xml = cells.map((cell, column) => cellXml(cell, `${letter(column)}${index + 1}`)).join("");
        return `<row r="${index + 1}"${hiddenRows.includes(index + 1) ? ' hidden="1"' : ""}>${xml}</row>`;
      });
      const merged =
        merges.length > 0
          ? `<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`
          : "";
      return [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet xmlns="${MAIN}"><sheetData>${data.join("")}</sheetData>${merged}</worksheet>`,
      ];
    }),
  );
  const listed = entries.map(
    ({ name, hidden }, at) =>
      `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const types = [
    ["xl/workbook.xml", "sheet.main"],
    ["xl/styles.xml", "styles"],
    ...Object.keys(parts).map((part) => [part, "worksheet"]),
  ];
  Object.assign(parts, {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      ${types.map(([part, type]) => `<Override PartName="/${part}" ContentType="${TYPE}.${type}+xml"/>`).join("")}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationships([
      ...entries.map((_, at) => ["worksheet", `worksheets/sheet${at + 1}.xml`]),
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets>
      ${calculateOnLoad ? '<calcPr fullCalcOnLoad="1"/>' : ""}</workbook>`,
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}">
      <numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`).join("")}</numFmts>
      <cellXfs><xf numFmtId="0"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("")}</cellXfs></styleSheet>`,
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 });
}
