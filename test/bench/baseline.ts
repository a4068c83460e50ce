const EVALUATIONS = 1_025_000;
const SHORT_RUN = 3000;

// Fixed arrays and literal sizes let the compiler do its best, so that the ratios are not flattered.
const evaluate = (() => {
  const matrix = Float32Array.from({ length: 600 * 1700 }, (_, i) => i % 97);
  const dose = new Float32Array(1700);
  return (evaluation: number) => {
    dose.fill(0);
    for (let seed = 0; seed < 60; seed++) {
      const row = ((7 * evaluation + 10 * seed) % 600) * 1700;
      for (let point = 0; point < 1700; point++) dose[point] += matrix[row + point];
    }
  };
})();

/** The paper's SGA written plainly: each evaluation adds 60 rows of 1,700 doses from nothing. A short run, scaled. */
export function baselineSeconds() {
  const started = performance.now();
  for (let evaluation = 0; evaluation < SHORT_RUN; evaluation++) evaluate(evaluation);
  return (((performance.now() - started) / 1000) * EVALUATIONS) / SHORT_RUN;
}
