// Everything exported here is promised for good. The index of each folder lists its share by name.
export * from "./model";
export * from "./formats";
export * from "./climb";
export * from "./toolkit";
export * from "./exact";
export * from "./solve";
export * from "./study";
export * from "./views";
export * from "./jupyter";
