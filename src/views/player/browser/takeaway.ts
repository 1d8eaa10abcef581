// The plan on show, to take back to a cell or to a file.
import type { State } from "../../../climb/state";
import { instanceJson } from "../../../formats/json/instance";
import { planJson } from "../../../formats/json/plan";
import { instanceData } from "../../../model/input/data";
import type { Instance } from "../../../model/instance";
import { choicesData } from "../../../model/variants/route-choices";
import type { Bench } from "./bench";
import { button, html, say } from "./dom";

const RESERVED =
  /^(await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

/** The page cannot see a cell's variables, but most are named after their instance. */
function variableFor({ name, extensions }: Instance): string {
  return !extensions && /^[a-z]\w*$/i.test(name) && !RESERVED.test(name) ? name : "instance";
}

/** One line that makes this plan, with whatever the sliders have changed. A page of its own has no cell to take the instance from. */
export function planCode(original: Instance, { instance, tours }: State, onOwnPage = false): string {
  const ids = tours.map(({ farms }) => farms.map(({ id }) => (/^[1-9]\d{0,14}$/.test(id) ? id : JSON.stringify(id))));
  const routes = ids.slice(0, ids.findLastIndex((farms) => farms.length > 0) + 1).map((farms, at) => {
    const choices = Object.entries(choicesData(tours[at])).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    const stops = `[${farms.join(", ")}]`;
    return choices.length > 0 ? `{ truck: ${at + 1}, farms: ${stops}, ${choices.join(", ")} }` : stops;
  });
  const [was, is] = instance === original ? [] : [original, instance].map(instanceData);
  const changes = (["grades", "trucks"] as const).flatMap((list) => {
    const rows = JSON.stringify(is?.[list]);
    return rows === JSON.stringify(was?.[list]) ? [] : `${list}: ${rows}`;
  });
  if (onOwnPage) {
    const loaded = 'loadInstance("instance.json")';
    return `createPlan(${instance.extensions ? `extendInstance(${loaded}, extensions)` : loaded}, [${routes.join(", ")}])`;
  }
  const name = variableFor(original);
  const changed = `createInstance({ ...instanceData(${name}), ${changes.join(", ")} })`;
  const subject =
    changes.length === 0 ? name : instance.extensions ? `extendInstance(${changed}, extensions)` : changed;
  return `createPlan(${subject}, [${routes.join(", ")}])`;
}

/** Returns a function that fills the box. */
function mountBox(parent: Element, label: string, caption: string, rows: number): (text: string) => void {
  const row = html(parent, "div", { class: "mr-row" });
  html(row, "span", { class: "mr-grow" }, caption);
  const box = html(parent, "textarea", { readonly: "", rows, spellcheck: "false", "aria-label": label });
  const copy = button(row, "Copy", `Copy ${label.toLowerCase()}`, async () => {
    box.select();
    try {
      await navigator.clipboard.writeText(box.value);
      copy.textContent = "Copied";
    } catch {
      // Frames and plain http have no clipboard to ask for.
      copy.textContent = document.execCommand("copy") ? "Copied" : "Selected: copy it";
    }
  });
  return (text) => {
    box.value = text;
    copy.textContent = "Copy";
  };
}

export function mountTakeaway(fold: HTMLDetailsElement, bench: Bench): void {
  const [original, { onOwnPage }] = [bench.state.instance, bench.reel];
  const where = onOwnPage ? "with the instance.json below" : `where ${variableFor(original)} is the instance`;
  const fillCode = mountBox(fold, "The plan as code", `For a cell, ${where}:`, 2);
  const fillJson = mountBox(fold, "The plan as JSON", "As JSON, for loadPlan or milkrun check:", 5);
  const row = html(fold, "div", { class: "mr-row" });
  const files = {
    "plan.json": () => planJson(bench.state.plan()),
    "instance.json": () => instanceJson(bench.state.instance),
  };
  for (const [download, text] of Object.entries(files)) {
    button(row, `Download ${download}`, `Download ${download}`, () => {
      const href = `data:application/json;charset=utf-8,${encodeURIComponent(text())}`;
      Object.assign(document.createElement("a"), { href, download }).click();
    });
  }
  const caveat = html(fold, "div", { class: "mr-fault" });
  function draw(): void {
    if (!fold.open) return;
    fillCode(planCode(original, bench.state, onOwnPage));
    fillJson(planJson(bench.state.plan()));
    const changed = "A slider has changed the instance. Take both files: milkrun check instance.json plan.json";
    say(caveat, bench.state.instance === original ? "" : changed);
  }
  fold.addEventListener("toggle", draw);
  bench.onChange(draw);
}
