import { parseDicom } from '../../src/core/dicom/parse';
import { maskOfVolume } from '../../src/core/masks/maskOfVolume';
import { readNifti } from '../../src/core/masks/nifti';
import { encodeMasks } from '../../src/core/rt/importMasks';
import { readSegmentation } from '../../src/core/rt/fromSeg';
import { encodeStructureSet } from '../../src/core/rt/writeStructureSet';
import { editedSet } from '../support/editedSet';
import { ellipsoid, gridAround, nifti, seg } from '../support/masks';
import { complaintsAbout } from '../support/validators';

test('an edited structure set, and one drawn from nothing, pass dciodvfy and dcmtk', () => {
  const { set, origin } = editedSet();
  for (const predecessor of [origin.predecessor, null])
    expect(
      complaintsAbout(encodeStructureSet(set, { ...origin, predecessor }).bytes, 'RTStructureSet')
    ).toEqual([]);
});

test('so do those traced from NIfTI and from a SEG', () => {
  const steps = [
    [1, 0, 0],
    [0, 0.96, 0.28],
    [0, 0.84, -2.88],
  ];
  const grid = gridAround([0, 0, 0], steps, [41, 41, 15]);
  const gland = ellipsoid([0, 0, 0], [18, 14, 16]);
  const { mask } = maskOfVolume(readNifti(nifti(grid, gland)));
  const { set, origin } = readSegmentation(parseDicom(seg(grid, { Prostate: gland })));
  for (const { bytes } of [
    encodeMasks([{ name: 'Prostate', mask }], 'P'),
    encodeStructureSet(set, origin),
  ])
    expect(complaintsAbout(bytes, 'RTStructureSet')).toEqual([]);
});
