// Runs a method that is a generator function: gives it its tools, and keeps the best of the plans that it yields.
import { resolvePenalties } from "../climb/options/penalties";
import { beyondMoves } from "../climb/options/scope";
import { warmStart } from "../climb/options/warm-start";
import type { Iteration } from "../climb/run/iteration";
import type { Penalties } from "../climb/score";
import type { State } from "../climb/state";
import { deadlines, PastDeadline, withDeadline } from "../helpers/deadline";
import { InputError } from "../helpers/errors";
import { createPlan, isPlan } from "../model/input/plans";
import type { Instance } from "../model/instance";
import type { Plan, PlanOrResult } from "../model/plan";
import { outranks } from "../model/runs/ranking";
import type { Result, StopReason } from "../model/runs/result";
import { stopsOf, type Told } from "../model/runs/snapshot";
import type { OwnMethod, Tools } from "../toolkit";
import { ScoredPlan, stateOf } from "../toolkit/plans";
import { toolsFor } from "../toolkit/tools";
import { deadlineOf, drive, type Driven, type Watch } from "./drive";
import { KERNEL_RESCUE, type OfferRescue } from "./interrupt";
import type { Job } from "./options";
import { RecordedValues } from "./values";

type Yield = IteratorResult<PlanOrResult | void>;
type Plans = Iterator<PlanOrResult | void> | AsyncIterator<PlanOrResult | void>;

/** What a method may ask of the world outside its seed. */
interface Surroundings {
  signal(): AbortSignal;
  secondsLeft(): number;
}

const UNTIMED: Surroundings = { signal: () => new AbortController().signal, secondsLeft: () => Infinity };
const NO_PLAN = { score: NaN, profit: NaN, feasible: false };

interface Setting {
  readonly parameters: object;
  /** When an iteration is abandoned. Only the library's methods have one: a user's code might catch the error. */
  readonly deadline?: number;
  readonly values?: RecordedValues;
  /** Words an error of the method's, or in what it yielded. */
  blame(error: unknown, iteration: number, yielded: boolean): unknown;
}

export async function runGenerator(
  instance: Instance,
  method: OwnMethod,
  job: Job,
  watch: Watch,
  setting: Setting = { parameters: job.parameters, deadline: deadlineOf(job, watch), blame: (error) => error },
): Promise<Result> {
  let signal: AbortSignal | undefined;
  const timeUp = new AbortController();
  const timer =
    job.time && setTimeout(() => timeUp.abort(), Math.min(2 ** 31 - 1, 1000 * (job.time - watch.clock()) + 1));
  let readClock = false;
  const solver = new GeneratorSolver(instance, method, job, setting, {
    signal: () => (signal ??= AbortSignal.any([watch.signal, timeUp.signal])),
    secondsLeft() {
      readClock = job.time !== undefined;
      return Math.max(0, (job.time ?? Infinity) - watch.clock());
    },
  });
  const offerRescue: OfferRescue | undefined = job.own && Reflect.get(globalThis, KERNEL_RESCUE);
  const withdraw = offerRescue?.(() => solver.giveUp());
  try {
    const result = await drive(solver, job, watch);
    if (solver.gaveUp) {
      console.warn(
        `The method ${job.method} stopped yielding after iteration ${result.iterations}, and was ended. This is its best plan until then.`,
      );
    }
    const penalties = job.choices.penalties && { penalties: resolvePenalties(job.choices.penalties) };
    // An iteration that the signal cut short, or that the clock steered, would not end the same way again.
    const unrepeatable = (signal?.aborted || readClock) && { replay: undefined };
    return { ...result, ...penalties, ...solver.values.fields(), ...unrepeatable };
  } finally {
    clearTimeout(timer);
    withdraw?.();
    await solver.close();
  }
}

export class GeneratorSolver implements Driven {
  best = -Infinity;
  readonly values: RecordedValues;
  gaveUp = false;
  private onStall!: () => void;
  readonly stalled = new Promise<void>((resolve) => (this.onStall = resolve));
  /** Whether the method has been asked for its next plan, and has not answered. */
  private waiting = false;
  private readonly tools: Tools;
  private readonly penalties: Penalties;
  private readonly deadline: number;
  private plans: Plans | undefined;
  private yields = 0;
  private progress = 0;
  private ended = false;
  private started: (() => void) | undefined;
  /** The last thing yielded if it cannot change, its state, and the state before. */
  private latest: unknown;
  private state: State | undefined;
  private previous: State | undefined;
  private record: State | undefined;
  private empty: State | undefined;
  /** What the tools have been told in this iteration: a descent's last try, and the method's own reason. */
  private tried: { plan: Plan; iteration: Iteration } | undefined;
  private why: string | (() => string) | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly method: OwnMethod,
    job: Pick<Job, "seed" | "choices" | "from">,
    private readonly setting: Setting,
    { signal, secondsLeft } = UNTIMED,
  ) {
    const { seed, choices } = job;
    const from = job.from && createPlan(instance, job.from);
    this.penalties = resolvePenalties(choices.penalties);
    this.deadline = setting.deadline ?? Infinity;
    this.values = setting.values ?? new RecordedValues();
    const tools = toolsFor(
      instance,
      { ...choices, seed, from },
      (plan, iteration) => (this.tried = { plan, iteration }),
    );
    this.tools = {
      ...tools,
      // The first start is never abandoned, since the run must end with a plan.
      start: (kind) => (this.state ? tools.start(kind) : this.begin(withDeadline(Infinity, () => tools.start(kind)))),
      because: (why) => void (this.why = why),
      record: this.values.record,
      secondsLeft,
      progress: () => this.progress,
      get signal() {
        return signal();
      },
    };
    deadlines.set(this.tools, this.deadline);
    if (from) this.see(beyondMoves(instance).length > 0 ? from : warmStart(instance, from));
  }

  whenStarted(callback: () => void): void {
    if (this.state) callback();
    else this.started = callback;
  }

  step(progress: number): StopReason | void | Promise<StopReason | void> {
    if (this.ended) return "finished";
    this.progress = progress;
    this.tried = this.why = undefined;
    this.waiting = true;
    let next: Yield | Promise<Yield>;
    try {
      next = withDeadline(this.deadline, () => (this.plans ??= this.open()).next());
    } catch (error) {
      return this.fail(error);
    }
    return next instanceof Promise
      ? next.then(
          (each) => this.take(each),
          (error) => this.fail(error),
        )
      : this.take(next);
  }

  /** Stops waiting for a method that does not yield, if it has a plan to show for its work. */
  giveUp(): boolean {
    if (this.gaveUp || !this.waiting || !this.record) return false;
    this.onStall();
    return (this.gaveUp = true);
  }

  /** Lets the method's `finally` blocks run. */
  async close(): Promise<void> {
    if (!this.gaveUp) await this.plans?.return?.();
  }

  current(): ReturnType<Driven["current"]> {
    const { score, profit, feasible } = this.hasOnlyCounted() ? NO_PLAN : this.held().under(this.penalties);
    return { score, profit, feasible, ...this.values.fields() };
  }

  stops(): number[] {
    return stopsOf(this.held().tours);
  }

  lastMove(): Told {
    const { tried } = this.lastStep();
    const origin = ScoredPlan.originOf(this.latest);
    const why = this.why && !tried && { why: String(typeof this.why === "function" ? this.why() : this.why) };
    if (!origin || origin.before.tours !== this.previous?.tours) return { ...why };
    const { move, neighbour, before } = origin;
    return {
      move: move.name,
      change: move.describe(neighbour, before),
      ...(tried?.taken && { accepted: tried.taken.reason }),
      ...why,
    };
  }

  /** The plans before and after the latest iteration, and the descent's try if it was one. */
  lastStep(): { before?: State; after: State; tried?: Iteration } {
    const tried = this.tried && this.tried.plan === this.latest ? this.tried.iteration : undefined;
    return { before: this.previous?.under(this.penalties), after: this.held().under(this.penalties), tried };
  }

  bestPlan(): Plan {
    const held = this.held();
    return (this.record ?? held).plan();
  }

  private hasOnlyCounted(): boolean {
    return !this.state && this.yields > 0;
  }

  /** A run that is stopped before its method has made any plan still ends with one. */
  private held(): State {
    if (this.state) return this.state;
    // A complete search that has found nothing must not be credited with a random start.
    if (this.hasOnlyCounted()) return (this.empty ??= stateOf(createPlan(this.instance, [])));
    if (beyondMoves(this.instance).length > 0) this.begin(createPlan(this.instance, []));
    else this.tools.start();
    return this.state!;
  }

  private open(): Plans {
    const plans = Object(this.method(this.instance, this.tools, this.setting.parameters));
    const iterate = plans[Symbol.asyncIterator] ?? plans[Symbol.iterator];
    if (iterate) return iterate.call(plans);
    if (plans instanceof Promise) plans.catch(() => {});
    throw new InputError(
      "It is no generator. Declare it with function* or async function*, and yield each plan instead of returning one.",
    );
  }

  /** The first start that a method makes before its first yield is iteration 0. */
  private begin(start: Plan): Plan {
    if (this.state) return start;
    this.see(start);
    if (this.yields === 0) this.started?.();
    return start;
  }

  private take({ done, value }: Yield): StopReason | void {
    this.waiting = false;
    if (done) {
      this.ended = true;
      // A plan that is returned is as good as one more yield, unless it is the one that was just yielded.
      if (!isPlan(value) || stateOf(value).tours === this.state?.tours) {
        return this.yields > 0 || isPlan(value)
          ? "finished"
          : this.fail(new InputError("It ended without yielding a plan. Yield one at each iteration."));
      }
    }
    this.previous = this.state;
    try {
      if (value !== undefined && (value !== this.latest || !value)) this.see(value as PlanOrResult);
    } catch (error) {
      throw this.setting.blame(error, this.yields + 1, true);
    }
    this.yields++;
  }

  private see(subject: PlanOrResult): void {
    const state = (this.state = stateOf(subject, this.instance));
    const plan = subject instanceof ScoredPlan ? subject : (subject as { plan?: Plan }).plan;
    this.latest = plan instanceof ScoredPlan ? plan : undefined;
    if (plan !== subject) this.values.takeBeside(subject);
    const { record } = this;
    if (record && !outranks(state.violation, state.profit, record)) return;
    this.record = state;
    if (state.feasible) this.best = state.profit;
  }

  private fail(error: unknown): StopReason {
    if (error instanceof PastDeadline) return "time";
    throw this.setting.blame(error, this.yields + 1, false);
  }
}
