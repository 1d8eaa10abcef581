/** A penalty settles where its rule is kept this share of the time, and moves by about `STEP` at each update. */
const KEPT_SHARE = 0.65;
const STEP = 0.005;
/** The step for a search that has found it hard to be feasible at all. */
const FAST_STEP = 0.1;

/** An adaptive penalty for a litre of violation. It rises while the rule is broken, and falls while it is kept. */
export class Penalty {
  perLitre = 0;
  private adapted = 0;
  private brokenFor = 0;

  /** A few litres of a quota may have to pay for a whole truck, so the step grows with each `patience` breaches in a row. */
  constructor(
    private readonly initial: number,
    private readonly patience: number,
  ) {
    this.perLitre = this.adapted = initial;
  }

  /** Goes back to the initial value, until the next update takes up the adapted one again. */
  suspend(): void {
    this.perLitre = this.initial;
  }

  update(broken: boolean, fast: boolean): void {
    this.brokenFor = broken ? this.brokenFor + 1 : 0;
    const step = fast ? FAST_STEP : Math.min(FAST_STEP, STEP * (1 + this.brokenFor / this.patience));
    const factor = broken ? 1 + step * KEPT_SHARE : 1 - step * (1 - KEPT_SHARE);
    this.perLitre = this.adapted = Math.min(this.initial * 1e6, Math.max(this.initial * 1e-4, this.adapted * factor));
  }
}
