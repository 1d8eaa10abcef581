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

export function button(parent: Element, text: string, label: string, action: () => void): HTMLButtonElement {
  const made = html(parent, "button", { type: "button", "aria-label": label, title: label }, text);
  made.addEventListener("click", () => made.getAttribute("aria-disabled") === "true" || action());
  return made;
}

/** A truly disabled button would lose the focus, and the next key would go to the notebook. */
export function enable(control: Element, enabled: boolean): void {
  control.setAttribute("aria-disabled", String(!enabled));
}

export function fillOptions(choice: HTMLSelectElement, names: readonly string[]): void {
  choice.replaceChildren();
  for (const name of names) html(choice, "option", {}, name);
}

export function select(
  parent: Element,
  label: string,
  names: readonly string[],
  action: () => void,
): HTMLSelectElement {
  const made = html(parent, "select", { "aria-label": label });
  fillOptions(made, names);
  made.addEventListener("change", action);
  return made;
}

/** A part that opens on demand. */
export function fold(parent: Element, title: string): HTMLDetailsElement {
  const made = html(parent, "details");
  html(made, "summary", {}, title);
  return made;
}

/** Leaves an element alone if it says this already, which saves laying out the page and reading it aloud again. */
export function say(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function byFinger(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}
