export { instanceFromTables, type InstanceTables, type Table } from "./frames";
export { loadInstance } from "./load";
export type { LoadOptions } from "./options";
export { loadPlan, savePlan } from "./plans";
export { reportText } from "./report";
export { saveInstance } from "./save";
