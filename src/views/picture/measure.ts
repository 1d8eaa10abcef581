// jsdom lays nothing out, and Plotly sizes legends and margins by measuring. These estimates stand in.
import type { DOMWindow } from "jsdom";

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const NOTHING: Box = { left: 0, top: 0, right: 0, bottom: 0 };
const LINE_HEIGHT = 1.3;

/** In ems, for DejaVu Sans, the widest of the fonts that may show the picture. */
function characterWidth(character: string): number {
  if (/[ .,:;'!|ijlI]/.test(character)) return 0.31;
  if (/[ftr()[\]/-]/.test(character)) return 0.39;
  if (/[mwMW%@]/.test(character) || character > "\u2e7f") return 0.95;
  return /[A-Z]/.test(character) ? 0.69 : 0.62;
}

function fontSize(element: Element | null): number {
  return element ? parseFloat((element as SVGElement).style?.fontSize) || fontSize(element.parentElement) : 12;
}

function textWidth(element: Element): number {
  return (
    [...(element.textContent ?? "")].reduce((ems, character) => ems + characterWidth(character), 0) * fontSize(element)
  );
}

function textBox(text: Element): Box {
  const marked = [...text.querySelectorAll("tspan.line")];
  const lines = marked.length > 0 ? marked : [text];
  const width = Math.max(...lines.map(textWidth));
  if (width === 0) return NOTHING;
  const size = fontSize(text);
  const anchor = text.getAttribute("text-anchor");
  const left = Number(text.getAttribute("x")) - width * (anchor === "middle" ? 0.5 : anchor === "end" ? 1 : 0);
  const top = Number(text.getAttribute("y")) - 0.92 * size;
  return { left, top, right: left + width, bottom: top + size * (1.15 + LINE_HEIGHT * (lines.length - 1)) };
}

function around(points: readonly (readonly [number, number])[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

function corners({ left, top, right, bottom }: Box): [number, number][] {
  return [left, right].flatMap((x) => [top, bottom].map((y): [number, number] => [x, y]));
}

/** The box of an element in its parent's coordinates. */
function placedBox(element: Element): Box {
  const box = ownBox(element);
  if (box === NOTHING) return box;
  let points = corners(box);
  const transforms = [...(element.getAttribute("transform") ?? "").matchAll(/(translate|rotate)\(([^)]*)\)/g)];
  for (const [, kind, numbers] of transforms.reverse()) {
    const [a, b = 0, c = 0] = numbers
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const [cos, sin] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180)];
    points = points.map(([x, y]) =>
      kind === "translate" ? [x + a, y + b] : [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos],
    );
  }
  return around(points);
}

function ownBox(element: Element): Box {
  if (element.tagName === "text") return textBox(element);
  if (element.tagName === "rect") {
    const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => Number(element.getAttribute(name)));
    return { left, top, right: left + width, bottom: top + height };
  }
  const parts = element.tagName === "g" ? [...element.children].map(placedBox).filter((box) => box !== NOTHING) : [];
  return parts.length > 0 ? around(parts.flatMap(corners)) : NOTHING;
}

function rectangle(box: Box): object {
  return { ...box, x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
}

export function teachMeasuring(window: DOMWindow): void {
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: Element) {
      return rectangle(ownBox(this));
    },
    getBoundingClientRect(this: Element) {
      return rectangle(placedBox(this));
    },
    getComputedTextLength(this: Element) {
      return textWidth(this);
    },
  });
}
