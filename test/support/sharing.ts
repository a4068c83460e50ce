import { evaluateImplant } from '../../src';
import { parseDicom } from '../../src/core/dicom/parse';
import { shareCase } from '../../src/core/share';
import { plantMarks } from './marks';

export const evaluateFiles = ([rtStruct, rtPlan, rtDose]: Uint8Array[]) =>
  evaluateImplant({ rtStruct, rtPlan, rtDose }, { displacement: { trials: 20 } });

/** All that an evaluation says, but for the dates, which are meant to move. */
export function figuresOf(result: ReturnType<typeof evaluateFiles>) {
  const { metrics, goals, verdict, seeds, displacement, doseComparison, postImplant } = result;
  return {
    ...{ metrics, goals, verdict, displacement, doseComparison },
    seeds: seeds.map(seed => ({ ...seed, hole: undefined })),
    sectors: postImplant?.sectors,
    daysSinceImplant: postImplant?.daysSinceImplant,
    settings: { ...result.settings, order: undefined },
  };
}

/** Shares a structure set, its plan and perhaps its dose with marks in them, and checks what must hold of any case. */
export function shareMarked(files: Uint8Array[]) {
  const { marked, findMarks } = plantMarks(files);
  // As the command reads them: a piece of a Buffer is a view of the whole file.
  const shared = shareCase(
    marked.map(bytes => parseDicom(Buffer.from(bytes))),
    'CASE-7'
  );
  const written = Object.values(shared.files);
  for (const bytes of marked) expect(findMarks(bytes).length).toBeGreaterThan(3);
  expect(written.flatMap(findMarks)).toEqual([]);
  expect(written).toHaveLength(files.length);
  const [before, after] = [marked, written].map(evaluateFiles);
  expect(figuresOf(after)).toEqual(figuresOf(before));
  return { ...shared, written, before, after };
}
