import type { TracePoint } from "../model/runs/result";
import type { Snapshot } from "../model/runs/snapshot";

/** A run of up to this many iterations keeps a point and a snapshot of each. */
const SHORT_RUN = 500;
/** In a longer one, points lie this share of the run apart: under 600 after 200,000 iterations, 1,200 after 10^9. */
const TRACE_SPACING = 1 / 64;

/** What a run leaves behind: a trace that thins out as it goes, and snapshots that stay evenly spread. */
export class Recording {
  /** The next iteration of which it wants anything. */
  due = 0;
  private points: { point: TracePoint; lasting: boolean }[] = [];
  private shots: Snapshot[] = [];
  private nextLasting = 0;
  private stride = 1;

  constructor(
    private readonly point: () => TracePoint,
    private readonly snapshot: () => Snapshot,
  ) {}

  note(iteration: number): void {
    if (iteration === this.stride * (SHORT_RUN + 1)) this.thin();
    const lasting = iteration >= this.nextLasting;
    if (lasting) this.nextLasting = iteration * (1 + TRACE_SPACING);
    if (lasting || iteration <= SHORT_RUN) this.points.push({ point: this.point(), lasting });
    if (iteration % this.stride === 0) this.shots.push(this.snapshot());
    const nextShot = iteration - (iteration % this.stride) + this.stride;
    this.due = Math.min(nextShot, this.nextLasting);
  }

  /** Both end with the last iteration. */
  finish(): { trace: TracePoint[]; snapshots: Snapshot[] } {
    const [last, shot] = [this.point(), this.snapshot()];
    const earlier = ({ iteration }: TracePoint | Snapshot): boolean => iteration < last.iteration;
    const shots = [...this.shots.filter(earlier), shot];
    // A move is the whole story only if the snapshot before it is of the iteration before.
    const snapshots = shots.map(({ iteration, stops, ...move }, at) =>
      shots[at - 1]?.iteration === iteration - 1 ? { iteration, stops, ...move } : { iteration, stops },
    );
    return { trace: [...this.points.map(({ point }) => point).filter(earlier), last], snapshots };
  }

  private thin(): void {
    this.stride *= 2;
    this.shots = this.shots.filter(({ iteration }, at) => at === 0 || iteration % this.stride === 0);
    this.points = this.points.filter(({ lasting }) => lasting);
  }
}
