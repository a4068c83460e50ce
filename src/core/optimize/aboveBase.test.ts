import {
  anatomyOf,
  blockAnatomy,
  freePlan,
  phantomStructures,
  QUICK,
  seedAt,
} from '../../../test/support/structures';
import { countSeedsAboveBase } from '../implant';
import { applyChanges } from '../settings';
import { optimize } from './optimize';

test("only seeds more than 2.6 mm towards the head from the gland's top slice count, whatever the margin", () => {
  // The block's slices run from z = -30 at the apex to 0 at the base.
  const plan = freePlan([-40, -35, -33, 0, 2.5, 2.7, 10].map(z => seedAt([10, 0, z])));
  expect([0, 5].map(marginMm => countSeedsAboveBase(plan, blockAnatomy(marginMm)))).toEqual([2, 2]);
});

test('a high enough cost keeps every seed from above the base', () => {
  const anatomy = anatomyOf(phantomStructures(30), 3);
  const [free, costly] = [0, 100].map(aboveBaseCost => {
    const search = { ...QUICK.search, aboveBaseCost };
    const plan = optimize(anatomy, applyChanges({ preset: 'strands' }, { search }));
    return countSeedsAboveBase(plan, anatomy);
  });
  expect(free).toBeGreaterThan(0);
  expect(costly).toBe(0);
});
