// Everything in this folder runs in the browser, and may import only its neighbours.

/** A truck's farms from position `at`: `count` of them give way to `nodes`. Then its load and grade, -1 if at home. */
export type Edit = [truck: number, at: number, count: number, nodes: number[], load: number, grade: number];

/** One step. The browser knows no rule: every number and sentence comes from the climber. */
export type Scene = [move: number, score: number, feasible: 0 | 1, sentence: string, edits: Edit[], iteration: number];

/** A climb as the player stores it: changes, not frames. */
export interface Reel {
  version: 1;
  title: string;
  note: string;
  /** By node. `grade` is -1 for the plant and the yards, and x and y are in a 1000-wide picture. */
  sites: [id: string, x: number, y: number, grade: number, litres: number][];
  height: number;
  grades: [name: string, colour: string][];
  trucks: [capacity: number, start: number][];
  moves: string[];
  /** The first is the start, and its move is -1. */
  scenes: Scene[];
}

export interface Trip {
  nodes: number[];
  load: number;
  grade: number;
}

/** Every truck's trip after each step. Steps share the trips that they leave alone. */
export function replay({ trucks, scenes }: Reel): Trip[][] {
  let trips: Trip[] = trucks.map(() => ({ nodes: [], load: 0, grade: -1 }));
  return scenes.map(([, , , , edits]) => {
    if (edits.length > 0) trips = trips.slice();
    for (const [truck, at, count, inserted, load, grade] of edits) {
      const { nodes } = trips[truck];
      trips[truck] = { nodes: [...nodes.slice(0, at), ...inserted, ...nodes.slice(at + count)], load, grade };
    }
    return trips;
  });
}
