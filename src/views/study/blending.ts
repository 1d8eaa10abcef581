import { InputError } from "../../helpers/errors";
import type { Rules } from "../../model/rules";
import { samplesOf, type Sample } from "../../study/analysis";
import type { Experiment } from "../../study/experiment";
import { largest, withoutNoise } from "../../study/statistics";
import { axis, cycle, figure, PALETTE, plotText, trimmed, type Figure } from "../figure";
import type { DataFrame } from "../frame";
import { tabulate } from "../tabulate";
import { INSTANCE_AXIS, LEGEND, unfinishedNote } from "./style";
import { unfinished } from "./summary";
import { profits } from "./summary";

type Blending = Rules["blending"];

const RESTRICTED = ["none", "plant", "trucks"] as const;
const PATTERNS = ["", "/", "."];

interface Worth {
  readonly name: string;
  /** NaN where no feasible plan was found. Absent where that rule was not run. */
  readonly best: Partial<Record<Blending, number>>;
}

/** A plan found under a stricter rule is a plan under this one too, so a lucky run cannot make blending a loss. */
function allows(rule: Blending, other: Blending): boolean {
  return rule === other || rule === "full" || other === "none";
}

function worthOf(experiment: Experiment): { rows: Worth[]; blendings: Blending[]; otherRules: string } {
  const samples = samplesOf(experiment);
  const { instances } = experiment;
  const others = new Set(
    instances.map(
      ({ rules: { collect, distances, grading } }) =>
        `collect ${collect}, distances ${distances}${grading ? `, grading ${grading}` : ""}`,
    ),
  );
  const blendings = [...RESTRICTED, "full" as const].filter((each) =>
    instances.some(({ rules }) => rules.blending === each),
  );
  const names = new Set(instances.map(({ name }) => name));
  const contents = new Set(instances.map(({ name, checksum }) => name + checksum));
  if (others.size > 1 || blendings.length < 2 || !blendings.includes("full") || contents.size > names.size) {
    throw new InputError(
      'This needs the same instances under rules that differ only in blending, "full" among them. ' +
        'List each instance once for each rule, as withRules(instance, { blending: "none" }).',
    );
  }
  const rows = [...names].map((name) => {
    const tried = samples.filter(({ instance, runs }) => instance.name === name && runs.length > 0);
    const ruleOf = ({ instance }: Sample): Blending => instance.rules.blending;
    const bestUnder = (rule: Blending): number =>
      largest(tried.filter((sample) => allows(rule, ruleOf(sample))).flatMap(profits));
    return { name, best: Object.fromEntries([...new Set(tried.map(ruleOf))].map((rule) => [rule, bestUnder(rule)])) };
  });
  return { rows, blendings, otherRules: [...others][0] };
}

function percentOver({ best }: Worth, rule: Blending, base: Blending): number {
  const [profit = NaN, baseline = NaN] = [best[rule], best[base]];
  return withoutNoise((100 * (profit - baseline)) / Math.abs(baseline));
}

/** The best profit found under each blending rule, and what full blending adds. A blank means no feasible plan. */
export function blendingTable(experiment: Experiment): DataFrame {
  const { rows, blendings, otherRules } = worthOf(experiment);
  const gain = (rule: Blending) => (row: Worth) => percentOver(row, "full", rule);
  return tabulate(rows, {
    instance: ({ name }) => name,
    ...Object.fromEntries(blendings.map((rule) => [rule, ({ best }: Worth) => best[rule] ?? NaN])),
    ...Object.fromEntries(blendings.slice(0, -1).map((rule) => [`full over ${rule} (%)`, gain(rule)])),
    "other rules": () => otherRules,
    ...unfinished(experiment),
  });
}

/** The share of the profit that is lost when blending is allowed only in trucks, only at the plant, or nowhere. */
export function plotBlending(experiment: Experiment): Figure {
  const { rows, blendings, otherRules } = worthOf(experiment);
  const data = blendings.slice(0, -1).map((rule) => {
    const losses = rows.map((row) => -percentOver(row, rule, "full"));
    const index = RESTRICTED.findIndex((each) => each === rule);
    return {
      type: "bar",
      name: rule,
      x: rows.map(({ name }) => plotText(name)),
      y: losses.map((loss) => trimmed(loss || 0)),
      text: losses.map((loss, at) =>
        Number.isNaN(rows[at].best[rule]) ? "no plan" : loss ? String(Number(loss.toPrecision(2))) : "",
      ),
      textposition: "outside",
      textangle: rows.length > 6 ? -90 : 0,
      textfont: { size: 10 },
      constraintext: "none",
      cliponaxis: false,
      marker: {
        color: cycle(PALETTE, index),
        pattern: { shape: PATTERNS[index], fillmode: "overlay", fgcolor: "white", fgopacity: 1, solidity: 0.15 },
      },
    };
  });
  const layout = {
    xaxis: axis("Instance", INSTANCE_AXIS),
    yaxis: axis("Profit lost against full blending (%)", { rangemode: "tozero" }),
    showlegend: true,
    legend: { ...LEGEND, title: { text: "Blending allowed:" } },
  };
  return figure(
    "What blending is worth",
    data,
    layout,
    `The best plan found under each rule, with ${otherRules}.${unfinishedNote(experiment)}`,
  );
}
