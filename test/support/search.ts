import { planFrom } from "../../src/search/solution/plans";

/** The plan that a search's working solution holds. */
export const planHeldBy = ({ data, solution }) => planFrom(data, solution.routes);

/** Steps a search as `solve` would. */
export function run(search, iterations, after?) {
  for (let iteration = 0; iteration < iterations; iteration++) {
    search.step(Math.floor((50 * iteration) / iterations) / 50);
    after?.(iteration);
  }
  return search;
}
