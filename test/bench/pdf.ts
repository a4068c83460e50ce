import { statSync } from 'node:fs';
import { join } from 'node:path';
import { max, min, range } from 'd3-array';
import { createPhantom } from '../../src/core/phantom/phantom';
import { scratch } from '../support/cli';

/** `runOnce` gives the time and memory of one whole command, which writes to `out`. */
export function benchPdf(runs: number, runOnce, out: string) {
  const study = scratch(createPhantom({ volumeCc: 35 }));
  const rounds = range(runs).map(() => ({
    plain: runOnce('plan', study, []),
    withPdf: runOnce('plan', study, ['--pdf']),
  }));
  const plan = min(rounds, round => round.plain.command);
  const search = min(rounds, round => round.plain.optimize);
  const pdf = min(rounds, round => round.withPdf.command) - plan;
  const megabytes = statSync(join(out, 'report.pdf')).size / 1e6;
  console.log(
    `The PDF with its ultrasound, library loading included: ${pdf.toFixed(2)} s, as long as ${(pdf / plan).toFixed(1)} plan commands or ${(pdf / search).toFixed(1)} runs of the optimizer alone; ${megabytes.toFixed(2)} MB; peak ${Math.round(max(rounds, round => round.withPdf.megabytes))} MB. Aims: three plans, 3 MB.`
  );
}
