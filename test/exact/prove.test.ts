import { expect, test } from "vitest";
import { prove } from "../../src/exact";
import { bruteForce, tinyInstance } from "../support/tiny";

test("the prover agrees with brute force on tiny instances", async () => {
  for (let seed = 0; seed < 400; seed++) {
    const instance = tinyInstance(seed);
    const best = bruteForce(instance);
    const result = await prove(instance);
    expect(result.stopped, instance.name).toBe("proof");
    expect(result.bound, instance.name).toBeCloseTo(best?.profit ?? -Infinity, 5);
  }
});
