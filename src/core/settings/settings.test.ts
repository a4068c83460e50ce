import fc from 'fast-check';
import { SEED_MODELS } from '../dose/catalogue';
import { readSettingsFile, writeSettingsFile } from './file';
import { FIELDS, inputFromEntries } from './paths';
import { applyChanges, resolveSettings, seedModelOf } from './resolve';

const read = (text, encoding = 'utf8') => readSettingsFile(Buffer.from(text, encoding));

test('the defaults are the documented ones', () => {
  expect(resolveSettings()).toMatchObject({
    preset: 'default',
    source: 'i125-6711',
    strengthU: 0.555,
    prescriptionGy: 144,
    formalism: '1d-line',
    rules: { maxSeeds: 100, minSeedsPerNeedle: 2, maxSeedsInRow: 2, maxOutsideMm: 3 },
  });
});

test('the preset "paper" has the published numbers', () => {
  expect(resolveSettings({ preset: 'paper' })).toMatchObject({
    search: { optimizer: 'sga', objective: 'paper', population: 41, generations: 25_000 },
    rules: { maxSeeds: 100, paperHoles: true },
    paper: {
      urethraClearanceMm: 10,
      clearanceFrom: 'axis',
      doseCapGy: null,
      volumeMinWeight: 1,
      volumeMinGy: 144,
      volumeMaxWeight: 0.1,
      volumeMaxGy: 274,
      surfaceMinWeight: 1,
      surfaceMinGy: 144,
      surfaceMaxWeight: 1,
      surfaceMaxGy: 216,
      urethraMinWeight: 1,
      urethraMinGy: 144,
      urethraMaxWeight: 0.5,
      urethraMaxGy: 173,
    },
  });
});

test("a change of preset keeps the user's own values and drops the old preset's", () => {
  const switched = applyChanges(
    resolveSettings({ preset: 'paper', strengthU: 0.6, rules: { maxSeeds: 80 } }),
    { preset: 'robust' }
  );
  expect(switched).toEqual(
    resolveSettings({ preset: 'robust', strengthU: 0.6, rules: { maxSeeds: 80 } })
  );
});

test('every number out of its range is refused by name', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...FIELDS.filter(field => field.kind === 'number')),
      fc.nat(3),
      (field, which) => {
        const value = [field.min - 1, field.max + 1, NaN, '1'][which];
        expect(() => resolveSettings(inputFromEntries([[field.path, value]]))).toThrow(
          `(${field.path}) must be`
        );
      }
    ),
    { seed: 1, numRuns: 300 }
  );
});

test.each([
  [{ strenghtU: 1 }, /no setting "strenghtU".*"strengthU"/],
  [{ rules: { maxSeed: 1 } }, /"rules.maxSeed".*"rules.maxSeeds"/],
  [{ maxNeedles: 12 }, /"rules.maxNeedles"/],
  [{ preset: 'fast' }, /one of default, robust/],
  [{ source: 'x' }, /no seed model "x".*i125-6711/],
  [{ rules: 3 }, /"rules" is not valid/],
  [{ goals: { targetD90MinPercent: 130 } }, /lower goal for D90/],
  [
    { customSource: { ...SEED_MODELS[0], id: 'own', gL: { rCm: [2, 1], values: [1, 1] } } },
    /customSource.gL.rCm.*ascend/,
  ],
])('%j is refused', (input, message) => {
  expect(() => resolveSettings(input)).toThrow(message);
});

test('a seed model of your own can be used', () => {
  expect(
    seedModelOf(resolveSettings({ source: 'own', customSource: { ...SEED_MODELS[0], id: 'own' } }))
      .id
  ).toBe('own');
});

describe('a settings file', () => {
  const text = '{\n  "strengthU": 0.6,\n  "structures": { "urethra": "Harnröhre" }\n}\n';

  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ])('reads the same with %s', (_name, bytes) => {
    expect(readSettingsFile(bytes)).toEqual(JSON.parse(text));
  });

  test('is refused, with the cause, when it cannot be read for sure', () => {
    expect(() => read(text, 'latin1')).toThrow(/Save it as UTF-8/);
    expect(() => read('{\n"strengthU": 0,6\n}')).toThrow(/line 2/);
    expect(() => read('[]')).toThrow(/one JSON object/);
    expect(() => read('{"formatVersion": 4}')).toThrow(/Update/);
  });

  test('gives back what was saved, less what belongs to one patient', () => {
    const general = { preset: 'robust', strengthU: 0.6, template: { spacingMm: 4 } };
    const saved = writeSettingsFile(
      applyChanges(resolveSettings(general), {
        template: { middleXMm: 3 },
        rules: { blockedHoles: ['A1'], onlyLoadedNeedles: true },
      })
    );
    expect(resolveSettings(read(saved))).toEqual(resolveSettings(general));
  });
});
