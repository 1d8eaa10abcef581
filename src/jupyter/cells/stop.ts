// What the stop button does to a cell.
import type { Listen, OfferRescue } from "../../solve/interrupt";

/** What the kernel is doing, as the thread that hears the button sees it. */
export const ACTIVITY = { code: 0, solving: 1, shielded: 2 } as const;

/** How long a cell's own code may keep an interrupted solver from returning its best plan. */
export const MS_TO_YIELD = 2000;

const MS_TO_WAKE = 500;

const NEVER = new Promise<never>(() => {});

interface Run {
  /** The solvers that the button interrupted, while they wind up. Absent until it is pressed. */
  stopping?: { readonly solvers: Set<() => void>; readonly since: number };
  abandoned: boolean;
  abandon(): void;
}

/**
 * A press interrupts the solvers that are running. They return their best plans, and the cell goes on to store or
 * show them, also if a method of its own has stopped yielding. The cell is abandoned if there is no solver, if it starts
 * another, if such a method has no plan yet, or at a second press.
 */
export class StopButton {
  /** Holds one of `ACTIVITY`. */
  readonly activity = new Int32Array(new SharedArrayBuffer(4));
  /** Whether it was pressed during the latest cell. */
  wasPressed = false;
  private readonly solvers = new Set<() => void>();
  private readonly rescues = new Set<() => boolean>();
  private run?: Run;

  /** Runs a cell, and says whether it came to its end. */
  async watch(cell: (isAbandoned: () => boolean) => Promise<void>): Promise<boolean> {
    this.wasPressed = false;
    try {
      return await new Promise<boolean>((resolve, reject) => {
        const abandon = (): void => {
          run.abandoned = true;
          this.forgetSolvers();
          resolve(false);
        };
        const run: Run = (this.run = { abandoned: false, abandon });
        cell(() => run.abandoned).then(() => resolve(true), reject);
      });
    } finally {
      this.run = undefined;
    }
  }

  /** `forced` says that the running code has been ended already. */
  press(forced = false): void {
    const { run, solvers } = this;
    solvers.forEach((stop) => stop());
    if (!run) return this.forgetSolvers();
    this.wasPressed = true;
    if (run.stopping || solvers.size === 0 || (forced && !this.rescue())) return run.abandon();
    run.stopping = { solvers: new Set(solvers), since: performance.now() };
    // For a method that waits for something that never comes.
    setTimeout(() => this.run === run && this.rescue(), MS_TO_YIELD + MS_TO_WAKE).unref();
  }

  readonly offerRescue: OfferRescue = (rescue) => {
    this.rescues.add(rescue);
    return () => this.rescues.delete(rescue);
  };

  private rescue(): boolean {
    return [...this.rescues].filter((rescue) => rescue()).length > 0;
  }

  /** Asked whenever a cell's code is about to wake from an `await`. */
  private mustSleep(run: Run | undefined): boolean {
    const isOverdue =
      run?.stopping?.solvers.size && !run.abandoned && performance.now() - run.stopping.since > MS_TO_YIELD;
    // While its solver has not returned, what wakes is the method.
    if (isOverdue && this.rescue()) return true;
    if (isOverdue) run.abandon();
    return run?.abandoned ?? false;
  }

  readonly listen: Listen = async (stop) => {
    const { run } = this;
    if (run?.stopping?.solvers.size === 0) {
      run.abandon();
      return NEVER;
    }
    // A method that is winding up may itself call a solver.
    if (run?.stopping) stop();
    this.solvers.add(stop);
    this.tellActivity();
    return () => {
      this.run?.stopping?.solvers.delete(stop);
      this.solvers.delete(stop);
      this.tellActivity();
    };
  };

  async unlessStopped(value: unknown): Promise<unknown> {
    const { run } = this;
    try {
      return await value;
    } finally {
      if (this.mustSleep(run)) await NEVER;
    }
  }

  async *eachUnlessStopped(values: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const { run } = this;
    for await (const value of values) yield this.mustSleep(run) ? NEVER : value;
  }

  /** For the kernel's own work, which force would leave in pieces. */
  shielded<Outcome>(work: () => Outcome): Outcome {
    Atomics.store(this.activity, 0, ACTIVITY.shielded);
    try {
      return work();
    } finally {
      this.tellActivity();
    }
  }

  /** Solvers that were ended by force, or that wait for an abandoned method, never report back. */
  private forgetSolvers(): void {
    this.solvers.clear();
    this.rescues.clear();
    this.tellActivity();
  }

  private tellActivity(): void {
    Atomics.store(this.activity, 0, this.solvers.size > 0 ? ACTIVITY.solving : ACTIVITY.code);
  }
}
