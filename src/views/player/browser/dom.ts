type Attributes = Record<string, string | number>;

function fill<Made extends Element>(made: Made, parent: Element, attributes: Attributes, text?: string): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  // Users' names only ever arrive here, so they stay text.
  if (text !== undefined) made.textContent = text;
  return parent.appendChild(made);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  parent: Element,
  tag: Tag,
  attributes: Attributes = {},
  text?: string,
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), parent, attributes, text);
}

export function svg(parent: Element, tag: string, attributes: Attributes = {}, text?: string): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), parent, attributes, text);
}

export const ALERT = "#E5484D";

const wholeNumbers = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

export function whole(value: number): string {
  return wholeNumbers.format(value);
}
