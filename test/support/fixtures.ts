import { join } from "node:path";
import { loadInstance } from "../../src/formats";
import { ROOT } from "./needs";

export const fixture = (name) => loadInstance(join(ROOT, "test", "fixtures", `${name}.json`));

/** An instance that was once solved wrongly. It is stored, so that a change to a generator cannot lose it. */
export const regression = (name) => fixture(`regressions/${name}`);
