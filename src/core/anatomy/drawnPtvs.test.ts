import { circle, PLANES, roi, square, structureSet } from '../../../test/support/structures';
import { anatomyOf, resolveSettings } from '../settings';

const block = (name, half) =>
  roi(
    name,
    PLANES.map(z => square(half, z))
  );

function warningsAboutPtv(other, structures = {}, preset = 'strands') {
  const set = structureSet(
    block('Prostate', 20),
    roi(
      'Urethra',
      PLANES.map(z => circle(3, z))
    ),
    other
  );
  const { warnings } = anatomyOf(set, resolveSettings({ preset, structures }));
  return warnings.filter(warning => warning.includes('drawn PTV'));
}

test('a margin that passes over a drawn PTV says so', () => {
  expect(warningsAboutPtv(block('PTV_3mm', 23))).toEqual([expect.stringContaining('"PTV_3mm"')]);
});

test.each([
  ['the PTV is chosen', block('PTV', 23), { ptv: 'PTV' }, 'strands'],
  ['there is no margin', block('PTV', 23), {}, 'default'],
  ["it is a lesion's PTV", block('PTV boost', 6), {}, 'strands'],
  ['it is no PTV', block('Body', 60), {}, 'strands'],
])('nothing is said where %s', (_name, other, structures, preset) => {
  expect(warningsAboutPtv(other, structures, preset)).toEqual([]);
});
