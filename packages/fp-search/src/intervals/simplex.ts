/** `constant + Σ slopes[j]·y[j] ≤ 0`. */
export interface Inequality {
  constant: number;
  slopes: Float64Array;
}

export interface Deepest {
  /** The point of [-1, 1]^n that satisfies every inequality by the widest margin. */
  point: Float64Array;
  /** That margin; negative if the inequalities conflict. */
  margin: number;
  /** The dual solution: the non-negative weight of each inequality in the sum that shows the conflict. */
  weights: Float64Array;
}

const NEGLIGIBLE = 1e-12;

/**
 * Maximises the common margin by the simplex method with bounded variables. It is approximate: callers check what
 * they take from it. It starts from the centre rather than a corner, which keeps tiny regions of huge boxes precise.
 */
export function deepestPoint(inequalities: Inequality[], dimensions: number): Deepest {
  // Variables: the coordinates, the margin, then a slack for each inequality.
  const margin = dimensions;
  const columns = dimensions + 1;
  const scales = inequalities.map(({ slopes }) => 1 / (slopes.reduce((sum, slope) => sum + Math.abs(slope), 0) || 1));
  const value = new Float64Array(columns + inequalities.length);
  value[margin] = inequalities.reduce((least, { constant }, row) => Math.min(least, -constant * scales[row]), 1);
  const tableau = inequalities.map(({ constant, slopes }, row) => {
    value[columns + row] = -constant * scales[row] - value[margin];
    const rates = new Float64Array(columns).fill(-1);
    for (let column = 0; column < dimensions; column++) rates[column] = -slopes[column] * scales[row];
    return rates;
  });
  const gains = new Float64Array(columns);
  gains[margin] = 1;
  const basic = inequalities.map((_, row) => columns + row);
  const free = Array.from(gains, (_, column) => column);
  const rows = [...tableau, gains];

  /** How far a variable can move in a direction. */
  function room(variable: number, direction: number): number {
    if (direction > 0) return variable <= margin ? 1 - value[variable] : Infinity;
    return variable === margin ? Infinity : value[variable] + (variable < margin ? 1 : 0);
  }

  for (let pivots = 4 * value.length; pivots > 0; pivots--) {
    let entering = -1;
    for (let column = 0, best = NEGLIGIBLE; column < columns; column++) {
      if (Math.abs(gains[column]) <= best || room(free[column], gains[column]) <= 0) continue;
      entering = column;
      best = Math.abs(gains[column]);
    }
    if (entering < 0) break;
    const direction = Math.sign(gains[entering]);
    let [leaving, length] = [-1, room(free[entering], direction)];
    for (let row = 0; row < tableau.length; row++) {
      const rate = direction * tableau[row][entering];
      const reach = Math.abs(rate) > NEGLIGIBLE ? Math.max(room(basic[row], rate), 0) / Math.abs(rate) : Infinity;
      if (reach < length) [leaving, length] = [row, reach];
    }
    if (length === Infinity) break;
    value[free[entering]] += direction * length;
    for (let row = 0; row < tableau.length; row++) value[basic[row]] += direction * length * tableau[row][entering];
    if (leaving < 0) continue;
    pivot(rows, leaving, entering);
    [basic[leaving], free[entering]] = [free[entering], basic[leaving]];
    if (free[entering] > margin) value[free[entering]] = 0;
  }

  const weights = new Float64Array(inequalities.length);
  for (const [column, variable] of free.entries()) {
    if (variable > margin) weights[variable - columns] = Math.max(-gains[column], 0) * scales[variable - columns];
  }
  return { point: value.subarray(0, dimensions), margin: value[margin], weights };
}

function pivot(rows: Float64Array[], leaving: number, entering: number): void {
  const solved = rows[leaving];
  const rate = solved[entering];
  solved[entering] = -1;
  for (let column = 0; column < solved.length; column++) solved[column] /= -rate;
  for (const row of rows) {
    const factor = row[entering];
    if (row === solved || factor === 0) continue;
    row[entering] = 0;
    for (let column = 0; column < row.length; column++) row[column] += factor * solved[column];
  }
}
