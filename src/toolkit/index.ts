export { best } from "./best";
export type { Candidate } from "./candidate";
export { toolkit, type OwnMethod, type Tools } from "./tools";
