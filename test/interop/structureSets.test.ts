import { encodeStructureSet } from '../../src/core/rt/writeStructureSet';
import { editedSet } from '../support/editedSet';
import { complaintsAbout } from '../support/validators';

test('an edited structure set, and one drawn from nothing, pass dciodvfy and dcmtk', () => {
  const { set, origin } = editedSet();
  for (const predecessor of [origin.predecessor, null])
    expect(
      complaintsAbout(encodeStructureSet(set, { ...origin, predecessor }).bytes, 'RTStructureSet')
    ).toEqual([]);
});
