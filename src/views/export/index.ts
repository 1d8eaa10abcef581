export type { TableData, TableOptions } from "./columns";
export { saveFigure, type SaveFigureOptions } from "./figures";
export { toLatex, type LatexOptions } from "./latex";
export { saveTable, toCsv, toMarkdown } from "./tables";
