// jsdom has no canvas, and Plotly paints heat maps and images on one. This is the little that it uses.
import type { DOMWindow } from "jsdom";
import { pngOf } from "./png";

class Context {
  /** Plotly sets it only as "rgba(r,g,b,a)" or "rgb(r,g,b)". */
  fillStyle = "";
  readonly data: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8Array(4 * width * height);
  }

  fillRect(left: number, top: number, across: number, down: number): void {
    const [red, green, blue, alpha = 1] = this.fillStyle.match(/[\d.]+/g)?.map(Number) ?? [];
    const colour = [red, green, blue, 255 * alpha];
    const span = (from: number, length: number, most: number): number[] =>
      [from, from + length].map((end) => Math.min(most, Math.max(0, Math.round(end)))).sort((a, b) => a - b);
    const [[x0, x1], [y0, y1]] = [span(left, across, this.width), span(top, down, this.height)];
    for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x++) this.data.set(colour, 4 * (y * this.width + x));
  }

  createImageData(width: number, height: number): { data: Uint8ClampedArray } {
    return { data: new Uint8ClampedArray(4 * width * height) };
  }

  putImageData({ data }: { data: Uint8ClampedArray }): void {
    this.data.set(data);
  }
}

export function teachPainting(window: DOMWindow): void {
  const contexts = new WeakMap<object, Context>();
  // Or Plotly would paint one pixel for each cell, which a PDF blurs.
  Object.assign(window, { CSS: { supports: () => false } });
  Object.assign(window.HTMLCanvasElement.prototype, {
    getContext(this: HTMLCanvasElement, kind: string) {
      if (kind !== "2d") return null;
      return contexts.get(this) ?? contexts.set(this, new Context(this.width, this.height)).get(this);
    },
    toDataURL(this: HTMLCanvasElement) {
      const context = contexts.get(this);
      return context ? `data:image/png;base64,${pngOf(context).toString("base64")}` : "";
    },
  });
}
