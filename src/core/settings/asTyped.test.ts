import { readSettingsFile } from './file';

const read = content => readSettingsFile(Buffer.from(JSON.stringify(content)));

test('a settings file may quote its numbers and flags, and give choices in any letter case', () => {
  expect(
    read({
      formatVersion: '1',
      preset: ' Robust',
      formalism: '2D',
      source: 'I125-6711',
      strengthU: '0.60 ',
      structures: { target: 1, urethra: '02 Urethra', allowNoUrethra: 'TRUE' },
      rules: { maxSeeds: '1e2' },
    })
  ).toEqual({
    preset: 'robust',
    formalism: '2d',
    source: 'i125-6711',
    strengthU: 0.6,
    structures: { target: '1', urethra: '02 Urethra', allowNoUrethra: true },
    rules: { maxSeeds: 100 },
  });
});

test.each([
  [{ strengthU: '0,6' }, /strengthU.*not "0,6"/],
  [{ strengthU: '0.6 mCi' }, /strengthU.*not "0.6 mCi"/],
  [{ strengthU: '' }, /strengthU.*not ""/],
  [{ formatVersion: 'one' }, /whole number.*not "one"/],
  [{ formatVersion: '99' }, /Update Seed Plan/],
])('%j is refused', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
