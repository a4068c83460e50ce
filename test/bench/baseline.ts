const POINTS = 1700;
const ROWS = 600;
const SEEDS = 60;
const EVALUATIONS = 1_025_000;
const SHORT_RUN = 3000;

function addRows(matrix: Float32Array, dose: Float32Array, evaluation: number) {
  dose.fill(0);
  for (let seed = 0; seed < SEEDS; seed++) {
    const row = ((7 * evaluation + 10 * seed) % ROWS) * POINTS;
    for (let point = 0; point < POINTS; point++) dose[point] += matrix[row + point];
  }
}

/** The paper's SGA written plainly: each evaluation adds 60 rows of doses from nothing. A short run, scaled. */
export function baselineSeconds() {
  const matrix = Float32Array.from({ length: ROWS * POINTS }, (_, i) => i % 97);
  const dose = new Float32Array(POINTS);
  const started = performance.now();
  for (let evaluation = 0; evaluation < SHORT_RUN; evaluation++) addRows(matrix, dose, evaluation);
  return (((performance.now() - started) / 1000) * EVALUATIONS) / SHORT_RUN;
}
