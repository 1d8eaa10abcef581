export { plotProof } from "./proof";
export { plotSubtours } from "./subtours";
export { constraintTable, milpTable, variableTable, type ConstraintTableOptions } from "./tables";
export { plotValues, type ValuesOptions } from "./values";
