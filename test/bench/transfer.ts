import { min, range } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom';
import { mriPhantom, phantomObjects } from '../../src/core/phantom';
import { scratch } from '../support/cli';

/** `runOnce` gives the time of one whole command. The fit is the slower of the two ways. */
export function benchTransfer(runs: number, runOnce) {
  const folder = scratch({
    us: encodeDicom(phantomObjects().structureSet),
    mri: encodeDicom(mriPhantom().structureSet),
  });
  const rounds = range(runs).map(() => ({
    transfer: runOnce('transfer', folder, [
      '--roi',
      'DIL',
      '--from',
      'mri',
      '--to',
      'us',
      '--out',
      scratch(),
    ]),
    plan: runOnce('plan', `${folder}/us`, ['--out', scratch()]),
  }));
  const [transfer, plan] = ['transfer', 'plan'].map(name =>
    min(rounds, round => round[name].command)
  );
  console.log(
    `A transfer by a fit of the glands: ${transfer.toFixed(2)} s, ${(transfer / plan).toFixed(2)} × the time of a plan. Aim: 1 at most.`
  );
}
