import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, seedPlanJson } from '../support/cli';
import { python } from '../support/python';
import { phantomStructures, QUICK } from '../support/structures';
import { complaintsAbout } from '../support/validators';

const input = scratch({
  'rtstruct.dcm': encodeDicom(phantomStructures()),
  'quick.json': JSON.stringify(QUICK),
});
const structureSet = join(input, 'rtstruct.dcm');

test.each([
  ['one-setup', seeds => seeds.slice(0, 1), [145]],
  ['setup-per-seed', seeds => seeds, []],
])(
  '--rtplan-layout %s passes dciodvfy and dcmtk, states only true doses, and reopens whole',
  (layout, seenInFirstChannels, statedGy) => {
    const out = scratch();
    const flags = ['--settings', join(input, 'quick.json'), '--prescription', '145'];
    const planned = seedPlanJson(
      'plan',
      structureSet,
      '--out',
      out,
      '--rtplan-layout',
      layout,
      ...flags
    );
    const rtPlan = join(out, 'rtplan.dcm');
    expect(complaintsAbout(readFileSync(rtPlan), 'RTPlan')).toEqual([]);
    expect(python('setup_dose', rtPlan, 'src/core/dose/models/i125-6711.json')).toEqual({
      firstSeeds: seenInFirstChannels(planned.seeds).map(seed =>
        seed.positionMm.map(mm => expect.closeTo(mm, 5))
      ),
      statedGy,
      computedGy: statedGy.map(doseGy => expect.closeTo(doseGy, 0)),
    });
    const { seeds, settings, metrics } = planned;
    expect(seedPlanJson('evaluate', structureSet, rtPlan)).toMatchObject({
      seeds,
      settings,
      metrics,
    });
  }
);
