import type { WriteStream } from "./protocol";

/** So many writes in a period go out at once, since a busy cell gives no timer a chance. The rest wait for its end. */
const PERIOD = { writes: 20, ms: 200 };

/** Joins a burst of writes into few messages. nbconvert drops those that it has not read soon after a cell ends. */
export class Bursts {
  private readonly waiting: { name: Parameters<WriteStream>[0]; text: string }[] = [];
  private began = 0;
  private writes = 0;

  constructor(private readonly send: WriteStream) {}

  readonly write: WriteStream = (name, text) => {
    if (Date.now() - this.began > PERIOD.ms) [this.began, this.writes] = [Date.now(), 0];
    const last = this.waiting.at(-1);
    if (last?.name === name) last.text += text;
    else this.waiting.push({ name, text });
    if (++this.writes <= PERIOD.writes) this.flush();
    else if (!last) setTimeout(() => this.flush(), PERIOD.ms).unref();
  };

  flush(): void {
    for (const { name, text } of this.waiting.splice(0)) this.send(name, text);
  }
}
