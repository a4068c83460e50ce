import fc from 'fast-check';
import { allPages } from './searchPages';

const series = (count: number) =>
  Array.from({ length: count }, (_, i) => ({ '0020000E': { Value: [`2.25.${i}`] } }));

test('every result is found once, whatever the size of a page', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(300), fc.integer({ min: 1, max: 120 }), async (count, size) => {
      const all = series(count);
      expect(await allPages(async offset => all.slice(offset, offset + size))).toEqual(all);
    }),
    { seed: 1, numRuns: 40 }
  );
});

test('a series stored between two pages hides no other', async () => {
  const [newest, ...older] = series(8);
  const pageAt = async offset => (offset ? [newest, ...older] : older).slice(offset, offset + 3);
  expect(await allPages(pageAt)).toEqual(older);
});

test('a PACS that ignores or refuses an offset is taken at its first page; one that fails is not', async () => {
  const failing = status => offset =>
    offset ? Promise.reject({ status }) : Promise.resolve(series(3));
  expect(await allPages(async () => series(3))).toEqual(series(3));
  expect(await allPages(failing(400))).toEqual(series(3));
  await expect(allPages(failing(503))).rejects.toEqual({ status: 503 });
  await expect(allPages(() => Promise.reject({ status: 404 }))).rejects.toEqual({ status: 404 });
});
