// Limits on time, service times and the speed. They come from three sheets, and must count in one unit.
import { quote } from "../../helpers/errors";
import { refuse, type Measured } from "./agreement";
import { isUnreadable } from "./amounts";
import { spoken } from "./columns";
import { failIn } from "./sheet";
import type { Entry, Table } from "./table";

/** Whether they are in hours. Those that state a unit have been converted, so all must state one, or none. */
export function countsHours(measured: readonly Measured[]): boolean {
  const timed = measured.filter(({ field }) => /^(maxTime|serviceTime|speed)$/.test(field));
  const any = (isSaid: boolean): Measured | undefined =>
    timed.find(({ field, reader }) =>
      [...reader.units.values()].some((unit) => (unit[field === "speed" ? "bottom" : "top"] !== undefined) === isSaid),
    );
  const [said, unsaid] = [any(true), any(false)];
  if (!said) return false;
  if (unsaid) {
    const example = unsaid.field === "speed" ? '"50 km/h"' : `"${spoken(unsaid.field)} (h)" or "(min)"`;
    refuse(
      unsaid,
      `has a value with no unit of time, although others have one (${said.place}). Add it, as in ${example}.`,
    );
  }
  if (!timed.some(({ field }) => field === "speed")) {
    refuse(
      said,
      'is in hours or minutes, but no speed says how long driving takes. Add the setting "speed", such as "50 km/h".',
    );
  }
  return true;
}

/** Refuses a time of day, a span such as "6:00-10:30", and other text. */
export function checkDurations({ sheet, header }: Table, entries: Entry[], field: "maxTime" | "serviceTime"): void {
  const wrong = entries.find(({ amounts }) => isUnreadable(amounts[field]));
  if (!wrong) return;
  failIn(
    sheet,
    wrong.row!,
    header.columns.get(field)!.index,
    `${spoken(field)} is ${quote(wrong.amounts[field])}. Give a length of time, such as 1.5, 1:30 or 90 min, ` +
      `or leave it empty for ${field === "maxTime" ? "no limit" : "none"}.`,
  );
}
