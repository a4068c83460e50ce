import { ellipsoid, gridAround, seg, voxelTruth } from '../../../test/support/masks';
import { roi, square, steps, structureSet } from '../../../test/support/structures';
import { parseDicom } from '../dicom/parse';
import { readSegmentation } from '../rt/fromSeg';
import { readStructureSet } from '../rt/readStructureSet';
import { encodeStructureSet } from '../rt/writeStructureSet';
import { buildAnatomy } from './anatomy';
import { structureIn } from './structure';

const GRID = gridAround(
  [0, 0, 0],
  [
    [0.8, 0, 0],
    [0, 0.8, 0],
    [0, 0, 3],
  ],
  [64, 48, 17]
);
const GLAND = ellipsoid([0, 0, 0], [22, 17, 17]);
const CORE = ellipsoid([0, -6, 0], [16, 14, 30]);
const URETHRA = ([x, y]) => Math.hypot(x, y + 2) < 3;
const [PZ, TZ] = [p => GLAND(p) && !CORE(p), p => GLAND(p) && CORE(p)];
const GLAND_CC = voxelTruth(GRID, GLAND).volumeCc;

function anatomyOf(shapes, options = {}, choices = {}) {
  const { set, origin } = readSegmentation(parseDicom(seg(GRID, shapes, options)));
  return buildAnatomy(readStructureSet(parseDicom(encodeStructureSet(set, origin).bytes)), choices);
}

function expectWholeGland({ target }) {
  expect(Math.abs(target.solid.volumeCc / GLAND_CC - 1)).toBeLessThan(0.005);
  expect(target.solid.slabs.filter(slab => slab.region.rings.length > 1)).toEqual([]);
}

test.each([
  ['Peripheral zone of prostate', 'Transition zone of prostate', {}],
  ['PZ', 'Prostate central gland', {}],
  ['prostate_pz', 'CG', {}],
  ['Außen', 'Innen', { Außen: '279706003', Innen: '399384005' }],
])('"%s" and "%s" are joined, and that is said', (outer, inner, codes) => {
  const anatomy = anatomyOf({ [outer]: PZ, [inner]: TZ }, { codes });
  expectWholeGland(anatomy);
  expect(anatomy.target).toMatchObject({ partNumbers: [1, 2], origin: 'derived' });
  expect(anatomy.warnings).toEqual([expect.stringContaining(`union of "${outer}", "${inner}"`)]);
});

test('what a labelmap cuts out of the zones is gland, and the urethra beyond them is not', () => {
  const shapes = {
    PZ,
    TZ,
    'Anterior fibromuscular stroma of prostate': p => GLAND(p) && p[1] < -11,
    'Prostatic Urethra': URETHRA,
    Lesion: p => GLAND(p) && ellipsoid([12, 9, 0], [5, 4, 5])(p),
  };
  const anatomy = anatomyOf(shapes, { type: 'LABELMAP' });
  expectWholeGland(anatomy);
  expect(structureIn(anatomy, 'urethra').name).toBe('Prostatic Urethra');
  const again = anatomyOf(shapes, { type: 'LABELMAP' }, { target: anatomy.target.partNumbers });
  expect(again.target.solid.volumeCc).toBe(anatomy.target.solid.volumeCc);
});

test.each([
  ['WholeGland', {}],
  ['Organ 7', { 'Organ 7': '41216001' }],
])('a whole gland, "%s", comes before its zones', (name, codes) => {
  expect(anatomyOf({ PZ, TZ, [name]: GLAND }, { codes }).target).toMatchObject({
    name,
    origin: 'drawn',
  });
});

test('one zone is no gland, nor is something that lies in another', () => {
  for (const other of ['TumorROI_PZ_1', 'NormalROI_PZ_1'])
    expect(() => anatomyOf({ 'Prostate central gland': TZ, [other]: PZ })).toThrow(
      /No target was found/
    );
});

test('a "Prostate" that leaves out a zone needs review', () => {
  expect(anatomyOf({ Prostate: TZ, PZ }).uncertainties).toEqual([
    expect.stringMatching(/"PZ" lies mostly outside "Prostate".*"1,2"/),
  ]);
});

test('a zone that is chosen is a part of the joined gland', () => {
  const anatomy = anatomyOf({ PZ, TZ }, {}, { target: 'TZ' });
  expectWholeGland({ target: structureIn(anatomy, 'gland') });
});

describe('by hand', () => {
  const box = (name, from, to, centre) =>
    roi(
      name,
      steps(from, to, 2).map(z => square(10, z, centre))
    );
  const set = structureSet(
    box('A', 0, 18, [0, 0]),
    box('B', 0, 18, [10, 0]),
    box('C', 28, 36, [0, 0]),
    box('A,C', 0, 8, [0, 0])
  );
  const volumeOf = target => buildAnatomy(set, { target }).target.solid.volumeCc;

  test('an overlap counts once, a gap stays, and a name with a comma is a name', () => {
    const { volumeCc } = buildAnatomy(set, { target: 'A' }).target.solid;
    const expected = { 'a, B': 1.5, '3,1': 1.5, 'A,C': 0.5 };
    for (const [choice, share] of Object.entries(expected))
      expect(volumeOf(choice) / volumeCc).toBeCloseTo(share, 1);
  });

  test('a part that is not there is named', () => {
    expect(() => volumeOf('A,D')).toThrow(/no ROI "D"/);
  });
});
