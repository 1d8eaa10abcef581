/** For each column of a square table, its row in the one-to-one pairing that is worth most: the Hungarian method. */
export function bestAssignment(worth: readonly (readonly number[])[]): number[] {
  const size = worth.length;
  // The extra column, `size`, holds the row that is being added.
  const rowOf = new Array<number>(size + 1).fill(-1);
  const [rowPrice, columnPrice] = [new Float64Array(size), new Float64Array(size + 1)];
  for (let row = 0; row < size; row++) {
    const slack = new Float64Array(size).fill(Infinity);
    const cameFrom = new Int32Array(size);
    const reached = new Set<number>();
    let column = size;
    for (rowOf[size] = row; rowOf[column] >= 0;) {
      reached.add(column);
      const from = rowOf[column];
      let next = -1;
      for (let other = 0; other < size; other++) {
        if (reached.has(other)) continue;
        const gap = rowPrice[from] + columnPrice[other] - worth[from][other];
        if (gap < slack[other]) [slack[other], cameFrom[other]] = [gap, column];
        if (next < 0 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (const each of reached) {
        rowPrice[rowOf[each]] -= step;
        columnPrice[each] += step;
      }
      for (let other = 0; other < size; other++) slack[other] -= step;
      column = next;
    }
    for (; column !== size; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return rowOf.slice(0, size);
}
