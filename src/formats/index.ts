export { instanceFromTables, type InstanceTables, type Table } from "./spreadsheet/frames";
export { loadInstance } from "./load";
export type { LoadOptions } from "./shared/options";
export { loadPlan, savePlan } from "./plans";
export { reportText } from "./course/report";
export { saveInstance } from "./save";
