// A loop that prints or shows without end would freeze the browser's tab.
import { amount } from "../../helpers/words";
import type { WriteDisplay, WriteStream } from "../protocol";

const MOST_CHARACTERS = 200_000;
const MOST_DISPLAYS = 1000;

/** Writers for one cell, which drop what is past its limits and say so once. */
export function limited(stream: WriteStream, display: WriteDisplay): [WriteStream, WriteDisplay] {
  let [characters, displays] = [0, 0];
  const note = (what: string): void =>
    stream(
      "stderr",
      `\nThis cell has ${what}, and the rest is left out. Put less on the screen, or write it to a file.\n`,
    );
  const write: WriteStream = (name, text) => {
    const room = MOST_CHARACTERS - characters;
    characters += text.length;
    if (room > 0) stream(name, text.slice(0, room));
    if (room >= 0 && text.length > room) note(`printed ${amount(MOST_CHARACTERS)} characters`);
  };
  const show: WriteDisplay = (content, update) => {
    if (update || ++displays <= MOST_DISPLAYS) display(content, update);
    else if (displays === MOST_DISPLAYS + 1) note(`shown ${amount(MOST_DISPLAYS)} outputs`);
  };
  return [write, show];
}
