import { circle, roi, steps, structureSet } from '../../../test/support/structures';
import { anatomyOf } from '../settings/anatomyOf';
import { resolveSettings } from '../settings/resolve';
import { structureIn } from './structure';

const PLANES = steps(-30, 0, 2.5);
const gland = roi(
  'Prostate',
  PLANES.map(z => circle(18, z, [5, z / 10]))
);
const anatomyWith = (structures, ...others) =>
  anatomyOf(
    structureSet(gland, ...others),
    resolveSettings({ structures: { surrogateUrethra: true, ...structures } })
  );

test.each(['whole', 'left'])(
  'the surrogate is a 6 mm tube through the whole of a leaning gland, when the %s is treated',
  part => {
    const anatomy = anatomyWith({ part });
    const { solid, label, origin } = structureIn(anatomy, 'urethra');
    expect([label, origin]).toEqual(['Modelled urethra', 'modelled']);
    expect(anatomy.warnings.join()).toMatch(/urethra is modelled/);
    expect(solid.volumeCc).toBeCloseTo((Math.PI * 9 * 32.5) / 1000, 1);
    for (const { z, region } of solid.slabs)
      expect(Math.hypot(region.centroid[0] - 5, region.centroid[1] - z / 10)).toBeLessThan(0.3);
  }
);

test('a contoured urethra is never replaced', () => {
  const anatomy = anatomyWith(
    {},
    roi(
      'Urethra',
      PLANES.map(z => circle(3, z))
    )
  );
  expect(anatomy.structures.map(({ origin }) => origin)).toEqual(['drawn', 'drawn']);
  expect(anatomy.warnings.join()).toMatch(/surrogate urethra was not used/);
});
