import { readdirSync, readFileSync } from 'node:fs';
import { recognizeCode } from '../../src/core/anatomy';
import { numberOf, parseDicom, rtKindOf } from '../../src/core/dicom';
import { readStructureSet } from '../../src/core/rt';
import { shareCase } from '../../src/core/share';
import { plantMarks } from '../support/marks';
import { evaluateFiles, figuresOf, shareMarked } from '../support/sharing';
import { complaintsAbout } from '../support/validators';
import { data } from './data';

const IODS = { RTSTRUCT: 'RTStructureSet', RTPLAN: 'RTPlan', RTDOSE: 'RTDose' };

/** dciodvfy aborts on any dose of 32 bits. */
function complaintsOf(bytes: Uint8Array) {
  const dataset = parseDicom(bytes);
  return numberOf(dataset, 'BitsAllocated') === 32
    ? []
    : complaintsAbout(bytes, IODS[rtKindOf(dataset)]);
}

test.each([
  ['variseed', ['SS001', 'PL001', 'DO001']],
  ['oncentra', ['RTSTRUCT109', 'RTPLAN104', 'RTDOSE99']],
  ['spotpro', ['RTStructure', 'RTPLAN']],
])(
  'the %s implant is shared with no mark left, valid, and with the same figures',
  (name, names) => {
    const files = names.map(file => readFileSync(data(`implant-${name}`, `${file}.dcm`)));
    const { written, after } = shareMarked(files);
    expect(written.flatMap(complaintsOf)).toEqual([]);
    expect(figuresOf(after)).toEqual(figuresOf(evaluateFiles(files)));
  }
);

test.each(readdirSync(data('vendor-structures')))('%s is shared with the same ROIs', name => {
  const bytes = readFileSync(data('vendor-structures', name));
  const { marked, findMarks } = plantMarks([bytes]);
  const shared = shareCase(marked.map(parseDicom), 'CASE-7').files['rtstruct.dcm'];
  const roisOf = (file: Uint8Array) =>
    readStructureSet(parseDicom(file)).rois.map(roi =>
      JSON.stringify({ ...roi, frameOfReferenceUid: '', code: recognizeCode(roi) })
    );
  expect(findMarks(shared)).toEqual([]);
  expect(roisOf(shared)).toEqual(roisOf(bytes));
  expect(complaintsOf(shared)).toEqual([]);
});
