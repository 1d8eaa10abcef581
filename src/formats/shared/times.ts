// Minutes typed as hours, or hours as minutes, leave a valid instance, so only a warning can catch them.
import { amount } from "../../helpers/words";
import { distanceOf } from "../../model/distances";
import type { Instance } from "../../model/instance";
import type { Reading } from "./reading";

const HOURS_IN_A_DAY = 24;
/** The least and the most that is plausible, in hours. */
const USUAL = { maxTime: [1 / 3, HOURS_IN_A_DAY], serviceTime: [1 / 120, 2] };
/** If all are under these many hours, they may count days: a spreadsheet stores 9:00 as 0.375. */
const LIKE_DAYS = { maxTime: 1, serviceTime: 1 / HOURS_IN_A_DAY };
/** A speed from here up looks like kilometres an hour. */
const SLOWEST = 10;
/** A limit that allows this many trips to the farthest farm is no limit. */
const TRIPS = 25;

export function timeWarnings(instance: Instance, reading: Reading): string[] {
  return reading.inHours ? unusualHours(instance, reading) : minutesBesideHours(instance, reading);
}

function unusualHours({ trucks, farms }: Instance, { locate }: Reading): string[] {
  const columns = [
    { part: "trucks", field: "maxTime", what: "limit", times: trucks.map(({ maxTime }) => maxTime) },
    { part: "farms", field: "serviceTime", what: "service time", times: farms.map(({ serviceTime }) => serviceTime) },
  ] as const;
  return columns.flatMap(({ part, field, what, times }) => {
    const [least, most] = USUAL[field];
    const stated = times.filter((time): time is number => Boolean(time));
    const isWholeMinutesOfADay = (time: number): boolean => Math.abs(time * 1440 - Math.round(time * 1440)) < 0.01;
    if (stated.length > 0 && stated.every((time) => time < LIKE_DAYS[field] && isWholeMinutesOfADay(time))) {
      return [
        `${locate([part, times.indexOf(stated[0]), field])}: warning: a ${what} of ${amount(60 * stated[0])} minutes is very short. ` +
          `Is it a fraction of a day, as a spreadsheet stores a time, for ${amount(1440 * stated[0])} minutes? Then multiply it by 24. ` +
          "Are these hours? Then correct the unit.",
      ];
    }
    const at = times.findIndex((time) => time !== undefined && (time < least || time > most));
    if (at < 0) return [];
    const time = times[at]!;
    const doubt =
      time === 0
        ? "0 lets the truck go nowhere. For no limit, leave it empty."
        : time > most
          ? `${amount(time)} hours is very long. Are these minutes? Then correct the unit.`
          : `${amount(60 * time)} minutes is very short. Are these hours? Then correct the unit.`;
    return `${locate([part, at, field])}: warning: a ${what} of ${doubt}`;
  });
}

/** With no units, a limit of 480 beside a speed of 40 binds nothing. */
function minutesBesideHours(instance: Instance, { locate }: Reading): string[] {
  const { trucks, farms, plant, speed = 1 } = instance;
  const limit = trucks.reduce((least, { maxTime = Infinity }) => Math.min(least, maxTime), Infinity);
  if (speed < SLOWEST || limit <= HOURS_IN_A_DAY || limit === Infinity) return [];
  const between = distanceOf(instance);
  if (farms.some(({ node }) => 2 * TRIPS * between(plant.node, node) > limit * speed)) return [];
  return [
    `${locate(["speed"])}: warning: at a speed of ${amount(speed)}, a limit of ${amount(limit)} lets a truck drive ` +
      `${amount(limit * speed)}. Is the speed per hour, and the limit in minutes? Give both in one unit of time.`,
  ];
}
