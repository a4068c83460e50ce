const EVALUATIONS = 1_025_000;
const SHORT_RUN = 1000;
const REPEATS = 6;

const MATRIX = Float32Array.from({ length: 600 * 1700 }, (_, i) => i % 97);
const DOSE = new Float32Array(1700);

function evaluate(matrix: Float32Array, dose: Float32Array, evaluation: number) {
  dose.fill(0);
  for (let seed = 0; seed < 60; seed++) {
    const row = ((7 * evaluation + 10 * seed) % 600) * 1700;
    for (let point = 0; point < 1700; point++) dose[point] += matrix[row + point];
  }
}

function timeShortRun() {
  const started = performance.now();
  for (let evaluation = 0; evaluation < SHORT_RUN; evaluation++) evaluate(MATRIX, DOSE, evaluation);
  return (performance.now() - started) / 1000;
}

/**
 * The paper's SGA written plainly: each evaluation adds 60 rows of 1,700 doses from nothing.
 * The best of several short runs, scaled: until the compiler has warmed up it takes twice as long,
 * which would flatter every ratio.
 */
export function baselineSeconds() {
  return (Math.min(...Array.from({ length: REPEATS }, timeShortRun)) * EVALUATIONS) / SHORT_RUN;
}
