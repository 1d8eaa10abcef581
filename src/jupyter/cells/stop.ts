// What the stop button does to a cell.
import type { Listen } from "../../solve/interrupt";

/** How long the kernel may stay deaf to the button before its code is ended by force. A solver is worth waiting for. */
const PATIENCE_MS = { code: 200, solver: 3000 };

const NEVER = new Promise<never>(() => {});

interface Run {
  /** The solvers that the button interrupted, while they wind up. Absent until it is pressed. */
  stopping?: Set<() => void>;
  abandoned: boolean;
  abandon(): void;
}

/**
 * A press interrupts the solvers that are running. They return their best plans, and the cell goes on to store or
 * show them. The cell is abandoned if there is no solver, if it starts another, or at a second press.
 */
export class StopButton {
  /** Read by the thread that hears the button. Zero forbids force. */
  readonly patience = new Int32Array(new SharedArrayBuffer(4)).fill(PATIENCE_MS.code);
  private readonly solvers = new Set<() => void>();
  private run?: Run;

  /** Runs a cell, and says whether it came to its end. */
  async watch(cell: (isAbandoned: () => boolean) => Promise<void>): Promise<boolean> {
    try {
      return await new Promise<boolean>((resolve, reject) => {
        const abandon = (): void => {
          run.abandoned = true;
          resolve(false);
        };
        const run: Run = (this.run = { abandoned: false, abandon });
        cell(() => run.abandoned).then(() => resolve(true), reject);
      });
    } finally {
      this.run = undefined;
    }
  }

  press(forced = false): void {
    const { run } = this;
    this.solvers.forEach((stop) => stop());
    if (run && !forced && !run.stopping && this.solvers.size > 0) run.stopping = new Set(this.solvers);
    else run?.abandon();
    // Solvers that were ended by force never report back.
    if (forced) this.solvers.clear();
    this.setPatience();
  }

  readonly listen: Listen = async (stop) => {
    const { run } = this;
    if (run?.stopping?.size === 0) {
      run.abandon();
      return NEVER;
    }
    // A method that is winding up may itself call a solver.
    if (run?.stopping) stop();
    this.solvers.add(stop);
    this.setPatience();
    return () => {
      run?.stopping?.delete(stop);
      this.run?.stopping?.delete(stop);
      this.solvers.delete(stop);
      this.setPatience();
    };
  };

  readonly unlessStopped = async (value: unknown): Promise<unknown> => {
    const { run } = this;
    try {
      return await value;
    } finally {
      if (run?.abandoned) await NEVER;
    }
  };

  /** For the kernel's own work, which force would leave in pieces. */
  shielded<Outcome>(work: () => Outcome): Outcome {
    Atomics.store(this.patience, 0, 0);
    try {
      return work();
    } finally {
      this.setPatience();
    }
  }

  private setPatience(): void {
    Atomics.store(this.patience, 0, this.solvers.size > 0 ? PATIENCE_MS.solver : PATIENCE_MS.code);
  }
}
