import { join } from 'node:path';
import { scratch } from '../../test/support/cli';
import { expandWildcards } from './wildcards';

const names = ['a (1)/RS.DCM', 'a (1)/._RS.dcm', 'a (1)/xdcm', 'b/rp1.dcm', 'b/rp22.dcm', 'c.dcm'];
const folder = scratch(Object.fromEntries(names.map(name => [name, ''])));
const expand = (pattern: string) => expandWildcards([join(folder, pattern)]);

test.each([
  ['*.dcm', ['c.dcm']],
  ['a (*)/*.dcm', ['a (1)/RS.DCM']],
  ['*/rp?.dcm', ['b/rp1.dcm']],
  ['*/rp22.dcm', ['b/rp22.dcm']],
  ['b/*', ['b/rp1.dcm', 'b/rp22.dcm']],
  ['missing.dcm', ['missing.dcm']],
])('%s stands for %j', (pattern, matches) => {
  expect(expand(pattern)).toEqual(matches.map(name => join(folder, name)));
});

test('a pattern that matches nothing is named', () => {
  expect(() => expand('none/*.dcm')).toThrow(/No file matches .*\*\.dcm/);
});
