export { loadInstance } from "./load";
export type { LoadOptions } from "./options";
export { loadPlan, savePlan } from "./plans";
export { reportText } from "./report";
export { saveInstance } from "./save";
