// Any values of the model's variables as a picture, whether or not they are a plan.
import type { Milp, MilpValues } from "../../exact/milp/milp";
import { Names } from "../../exact/milp/names";
import { arcsOf, usesOf } from "../../exact/milp/sets";
import { checkMilp, valuesIn } from "../../exact/milp/values";
import type { Arc } from "../../explain/account";
import { sum } from "../../helpers/sum";
import { amount, count, list, money } from "../../helpers/words";
import type { Grade, Instance, Truck } from "../../model/instance";
import type { Plan } from "../../model/plan";
import type { Result } from "../../model/runs/result";
import {
  ALERT,
  axis,
  cycle,
  DASHES,
  figure,
  gradeColour,
  INK,
  MUTED,
  plotText,
  type Attributes,
  type Figure,
} from "../figure";
import { arcTraces, mapAxes, siteTraces } from "../plots/map";

export interface ValuesOptions {
  /** Values to hold them against. What differs is drawn in red, and a panel where nothing does is left out. */
  against?: Plan | Result | MilpValues;
}

/** Two sets of values, each read with 0 for what it leaves out. */
interface Pair {
  readonly instance: Instance;
  readonly names: Names;
  now(name: string): number;
  was(name: string): number;
}

interface Panel {
  readonly data: Attributes[];
  readonly xaxis: Attributes;
  readonly yaxis: Attributes;
  readonly caption: string;
  /** Its share of the figure's width. */
  readonly width: number;
}

/** One bar: the variables that it stacks, each with its grade and the litres for which 1 of it stands. */
interface Stack {
  readonly place: number;
  readonly label: string;
  readonly parts: readonly (readonly [name: string, grade: Grade, litres: number])[];
}

function roads({ instance, names, now, was }: Pair): Panel {
  const [lost, gained, partial]: Arc[][] = [[], [], []];
  const kept = instance.trucks.flatMap((truck) => {
    const arcs: Arc[] = [];
    for (const [from, to] of arcsOf(instance, truck)) {
      const name = names.x(from, to, truck);
      const kind = now(name) === 0 ? lost : now(name) !== 1 ? partial : was(name) === 1 ? arcs : gained;
      if (now(name) !== 0 || was(name) !== 0) kind.push([from === "start" ? truck.start : from, to]);
    }
    const line = { color: INK, width: 1.3, dash: cycle(DASHES, truck.number - 1) };
    return arcs.length > 0 ? arcTraces(instance, arcs, { name: `Truck ${truck.number}`, line }) : [];
  });
  const marked = (arcs: Arc[], name: string, line: Attributes): Attributes[] =>
    arcs.length > 0 ? arcTraces(instance, arcs, { name, line }) : [];
  const bare = { showticklabels: false, showgrid: false, zeroline: false };
  return {
    data: [
      ...marked(lost, "No longer driven", { color: "#C8C8C8", width: 5 }),
      ...kept,
      ...marked(gained, "Newly driven", { color: ALERT, width: 3 }),
      ...marked(partial, "Driven in part", { color: ALERT, width: 2, dash: "dash" }),
      ...siteTraces(instance).map((trace) => ({ ...trace, showlegend: false })),
    ],
    xaxis: bare,
    yaxis: { ...bare, scaleratio: mapAxes(instance).yaxis.scaleratio },
    caption: "The roads (x)",
    width: 1,
  };
}

/** A part of a bar that is less than this share of the tallest has its litres written above the bar. */
const THIN = 0.12;

/** Two bars for each truck or grade, under the line of its limit. */
function bars(
  pair: Pair,
  stacks: Stack[],
  limit: string,
  limits: (readonly [from: number, to: number, litres: number])[],
): Omit<Panel, "caption"> {
  const { grades } = pair.instance;
  const litresOf = (grade: Grade, { parts }: Stack, value = pair.now): number =>
    sum(parts, ([name, own, litres]) => (own === grade ? litres * value(name) : 0));
  const heightOf = (stack: Stack): number => sum(grades, (grade) => Math.max(0, litresOf(grade, stack)));
  const tallest = Math.max(...stacks.map(heightOf));
  const isThin = (litres: number): boolean => litres !== 0 && Math.abs(litres) < THIN * tallest;
  const callouts = stacks.flatMap((stack) => {
    const thin = grades.filter((grade) => isThin(litresOf(grade, stack)));
    const text = thin.map((grade) => `${amount(litresOf(grade, stack))} L<br>of ${plotText(grade.name)}`).join("<br>");
    return thin.length > 0 ? { x: stack.place, y: heightOf(stack), text } : [];
  });
  const words = {
    type: "scatter",
    mode: "text",
    textposition: "top center",
    textfont: { weight: 700 },
    cliponaxis: false,
    showlegend: false,
    x: callouts.map(({ x }) => x),
    y: callouts.map(({ y }) => y),
    text: callouts.map(({ text }) => text),
  };
  const data = grades.map((grade): Attributes => {
    const y = stacks.map((stack) => litresOf(grade, stack));
    const changed = stacks.map((stack, at) => y[at] !== litresOf(grade, stack, pair.was));
    return {
      ...{ type: "bar", name: plotText(`Grade ${grade.name}`), x: stacks.map(({ place }) => place), y, width: 0.4 },
      text: y.map((litres) => (litres && !isThin(litres) ? amount(litres) : "")),
      textposition: "inside",
      textangle: 0,
      marker: {
        color: gradeColour(grade),
        line: { color: ALERT, width: changed.map((is, at) => (is && y[at] ? 3 : 0)) },
      },
    };
  });
  const line = {
    ...{
      type: "scatter",
      mode: "lines",
      name: limit,
      line: { color: INK, width: 2.5, dash: limit === "Quota" ? "dot" : "solid" },
    },
    x: limits.flatMap(([from, to]) => [from, to, null]),
    y: limits.flatMap(([, , litres]) => [litres, litres, null]),
  };
  const ticks = { tickvals: stacks.map(({ place }) => place), ticktext: stacks.map(({ label }) => label) };
  return {
    data: [...data, line, ...(callouts.length > 0 ? [words] : [])],
    xaxis: { ...ticks, tickangle: 0, tickfont: { size: 10 }, showgrid: false },
    yaxis: axis("Litres", { zeroline: true, zerolinecolor: MUTED }),
    width: 1.3,
  };
}

function tanks(pair: Pair): Panel {
  const { instance, names, now, was } = pair;
  const { trucks, farms, grades } = instance;
  function labelOn(truck: Truck): string {
    const shares = grades.map((grade) => [grade, now(names.z(truck, grade))] as const).filter(([, share]) => share);
    const text = plotText(
      shares.map(([{ name }, share]) => (share === 1 ? name : `${share} ${name}`)).join("+") || "none",
    );
    const changed = grades.some((grade) => now(names.z(truck, grade)) !== was(names.z(truck, grade)));
    return changed ? `<b style="color:${ALERT}">as ${text}</b>` : `as ${text}`;
  }
  const stacks = trucks.flatMap((truck): Stack[] => [
    {
      place: truck.number - 0.22,
      label: `truck ${truck.number}<br>collects`,
      parts: farms.map((farm) => [names.y(farm, truck), farm.grade, farm.litres]),
    },
    {
      place: truck.number + 0.22,
      label: `delivers<br>${labelOn(truck)}`,
      parts: grades.map((grade) => [names.w(truck, grade), grade, 1]),
    },
  ]);
  const capacities = trucks.map(({ number, capacity }) => [number - 0.46, number + 0.46, capacity] as const);
  return {
    ...bars(pair, stacks, "Capacity", capacities),
    caption: "The tanks: collected (y), labelled (z), delivered (w)",
  };
}

function plant(pair: Pair): Panel {
  const { instance, names } = pair;
  const { trucks, grades } = instance;
  const stacks = grades.flatMap((grade): Stack[] => [
    {
      place: grade.rank - 0.22,
      label: `arrives<br>as ${plotText(grade.name)}`,
      parts: trucks.map((truck) => [names.w(truck, grade), grade, 1]),
    },
    {
      place: grade.rank + 0.22,
      label: `is sold<br>as ${plotText(grade.name)}`,
      parts: grades
        .filter((from) => usesOf(instance, from).includes(grade))
        .map((from) => [names.v(from, grade), from, 1]),
    },
  ]);
  const quotas = grades.map(({ rank, quota }) => [rank, rank + 0.46, quota] as const);
  return { ...bars(pair, stacks, "Quota", quotas), caption: "The plant: delivered (w), sold (v)" };
}

function verdictOn(milp: Milp, values: MilpValues): string {
  const broken = checkMilp(milp, values).constraints.filter(({ holds }) => !holds);
  const numbers = [...new Set(broken.map(({ number }) => number))].map((number) => {
    const rows = broken.filter((row) => row.number === number);
    return `(${number}) ${rows.length > 1 ? `in ${count(rows.length, "row")}` : rows[0].about && `for ${rows[0].about}`}`.trim();
  });
  return numbers.length > 0
    ? `Breaks constraint${numbers.length > 1 ? "s" : ""} ${list(numbers, 4)}`
    : "Every constraint holds";
}

/** The roads, the tanks and the plant as the model's variables have them, and the constraints that they break. */
export function plotValues(milp: Milp, subject: Plan | Result | MilpValues, { against }: ValuesOptions = {}): Figure {
  const values = valuesIn(milp, subject);
  const base = against ? valuesIn(milp, against) : values;
  const { instance, variables } = milp;
  const pair: Pair = {
    instance,
    names: new Names(instance),
    now: (name) => values[name] ?? 0,
    was: (name) => base[name] ?? 0,
  };
  const differ = new Set(variables.filter(({ name }) => pair.now(name) !== pair.was(name)).map(({ symbol }) => symbol));
  const wanted = [
    differ.has("x") && roads,
    (differ.has("y") || differ.has("z") || differ.has("w")) && tanks,
    differ.has("v") && plant,
  ].filter((panel) => panel !== false);
  const panels = (wanted.length > 0 ? wanted : [roads, tanks]).slice(0, 2).map((panel) => panel(pair));

  const layout: Attributes = {
    height: 390,
    margin: { l: 10, r: 10, t: 104, b: 40 },
    ...(panels.some(({ data }) => data.some(({ type }) => type === "bar")) && { barmode: "relative" }),
    annotations: [],
  };
  const named = new Set<string>();
  const data = panels.flatMap(({ data, xaxis, yaxis, caption, width }, at) => {
    const [x, y] = at === 0 ? ["x", "y"] : ["x2", "y2"];
    const share = panels.length === 1 ? 0.7 : (0.9 * width) / sum(panels, (panel) => panel.width);
    const domain = at === 0 ? [0, share] : [1 - share, 1];
    layout[x.replace("x", "xaxis")] = { ...xaxis, domain, anchor: y };
    layout[y.replace("y", "yaxis")] = { ...yaxis, anchor: x, ...(yaxis.scaleratio && { scaleanchor: x }) };
    layout.annotations.push({
      text: caption,
      xref: "paper",
      yref: "paper",
      x: domain[0],
      y: 1,
      xanchor: "left",
      yanchor: "bottom",
      showarrow: false,
    });
    return data.map((trace) => {
      const showlegend = trace.showlegend !== false && !named.has(trace.name);
      if (showlegend) named.add(trace.name);
      return { ...trace, xaxis: x, yaxis: y, showlegend };
    });
  });
  layout.legend = { orientation: "h", y: -0.16, yanchor: "top", traceorder: "normal", tracegroupgap: 0 };
  return figure(verdictOn(milp, values), data, layout, `The objective is ${money(checkMilp(milp, values).objective)}.`);
}
