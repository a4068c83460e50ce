import { freePlan, blockAnatomy, seedAt } from '../../../test/support/structures';
import { buildCase } from '../case';
import { encodeRtDose, readRtDose } from '../rt';
import { parseDicom, studyOf } from '../dicom';
import { summarize } from '../report';
import { resolveSettings } from '../settings';
import { assessPlan } from './assess';

test('the reader is told of a coarser dose grid, by its true step', () => {
  const anatomy = { ...blockAnatomy(), structureSetUid: '1.2', frameOfReferenceUid: '1.3' };
  const study = { ...studyOf(new Map()), StudyInstanceUID: '1.4' };
  const read = (farMm: number) => {
    const plan = freePlan([seedAt([0, -30, -10]), seedAt([farMm, -30 - farMm, farMm])]);
    const result = assessPlan({ plan, anatomy, patientCase: buildCase([]), displacement: null });
    const { bytes } = encodeRtDose(plan, anatomy, result.evaluation.dvhs, study, '1.5');
    const [stepMm] = readRtDose(parseDicom(bytes)).grid.stepMm;
    return [stepMm, /voxels of (\d) mm/.exec(summarize(result).notes.join())?.[1]];
  };
  expect([read(0), read(100)]).toEqual([
    [1, undefined],
    [2, '2'],
  ]);
});

test('the limit on goals is stated to whoever passes it', () => {
  const roiGoals = Array(31).fill({ roi: 'target', index: 'D90', min: 1, unit: 'Gy' });
  expect(() => resolveSettings({ roiGoals })).toThrow(/at most 30 goals.*has 31/);
});
