export { prove, type ProveOptions } from "./prove";
