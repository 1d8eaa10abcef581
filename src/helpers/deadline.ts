// Cooperative cancellation. A run looks at its clock between iterations, and one iteration can take minutes on a large
// instance. So the long loops call `checkDeadline`, and the run abandons an iteration that outlasts its time.

export class PastDeadline extends Error {}

/** By `performance.now()`. It holds only while some synchronous work runs, so runs that take turns keep their own. */
let current = Infinity;

export function withDeadline<Outcome>(deadline: number, work: () => Outcome): Outcome {
  const outer = current;
  current = deadline;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Call it only where all that outlives the iteration, such as a cache, is whole. */
export function checkDeadline(): void {
  if (current < Infinity && performance.now() > current) throw new PastDeadline();
}

/** By a run's tools. A method that awaits something takes its deadline up again from here. */
export const deadlines = new WeakMap<object, number>();
