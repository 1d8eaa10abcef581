import { expect, test, vi } from "vitest";
import { Bursts } from "../../src/jupyter/bursts";

test("a few lines go out at once, and a burst goes out whole and in order in few messages", () => {
  vi.useFakeTimers();
  const sent = [];
  const printed = new Bursts((name, text) => sent.push([name, text]));
  printed.write("stdout", "first\n");
  expect(sent).toEqual([["stdout", "first\n"]]);
  const lines = Array.from({ length: 2000 }, (_, line) => `${line}\n`);
  for (const line of lines) printed.write("stdout", line);
  printed.write("stderr", "last\n");
  vi.runAllTimers();
  vi.useRealTimers();
  expect(sent.map(([, text]) => text).join("")).toBe(["first\n", ...lines, "last\n"].join(""));
  expect(sent.at(-1)).toEqual(["stderr", "last\n"]);
  expect(sent.length).toBeLessThan(30);
});
