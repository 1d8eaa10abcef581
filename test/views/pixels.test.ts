import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { hillClimb, loadInstance, savePlayer } from "../../src";
import { outputsOf } from "../../src/jupyter/outputs";
import { drawn } from "../../src/views/picture";
import { scratch } from "../support/cli";

const BLUE_TO_RED = [
  [0, "#0000ff"],
  [1, "#ff0000"],
];

test.each([false, "best"])("a heat map is drawn without a browser, with zsmooth %s", (zsmooth) => {
  const figure = {
    data: [{ type: "heatmap", z: [[0, 0, 1, 1]], colorscale: BLUE_TO_RED, zsmooth, showscale: false }],
    layout: {},
  };
  const { width, data } = drawn(figure, "bitmap").bitmap;
  const colourAt = (x) => [...data.subarray(4 * (200 * width + x), 4 * (200 * width + x) + 3)];
  expect([colourAt(200), colourAt(600)]).toEqual([
    [0, 0, 255],
    [255, 0, 0],
  ]);
});

test("a figure in a notebook carries a PNG", () => {
  const png = Buffer.from(outputsOf({ data: [{ x: [1], y: [2] }] })[0].rich()["image/png"], "base64");
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  expect(inflateSync(png.subarray(png.indexOf("IDAT") + 4))).toHaveLength((width + 1) * height);
  expect(width).toBeGreaterThanOrEqual(760);
});

test("a climb becomes a GIF with a frame for each plan, and an unknown ending is refused", () => {
  const [folder, climb] = [scratch(), hillClimb(loadInstance("toy"))];
  savePlayer(climb, join(folder, "climb.GIF"));
  const gif = readFileSync(join(folder, "climb.GIF"), "latin1");
  // Each frame has a graphic control extension, and then its descriptor.
  const frames = gif.split("\x21\xf9\x04").filter((part) => part.startsWith("\0\x2c", 4));
  expect([gif.slice(0, 6), frames.length]).toEqual([
    "GIF89a",
    1 + climb.trace.filter(({ accepted }) => accepted).length,
  ]);
  expect(() => savePlayer(climb, join(folder, "climb.mp4"))).toThrow(".html for a page, or .gif");
  expect(existsSync(join(folder, "climb.mp4"))).toBe(false);
});
