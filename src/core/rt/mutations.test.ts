import fc from 'fast-check';
import { attributesOf, rawDicom } from '../../../test/support/rawDicom';
import { freePlan, phantomStructures, QUICK, seedAt } from '../../../test/support/structures';
import { planImplant } from '../../index';
import { buildAnatomy } from '../anatomy/anatomy';
import { InputError } from '../base/errors';
import { fieldOfGrid } from '../dose/doseGrid';
import { evaluate } from '../evaluate/evaluator';
import { doseFieldOf, seedsOf } from '../implant/plan';
import { readSettingsFile } from '../settings/file';
import { resolveSettings } from '../settings/resolve';
import { encodeDicom } from '../dicom/encode';
import { decodeMultipart, encodeMultipart } from '../dicom/multipart';
import { parseDicom } from '../dicom/parse';
import { readRtDose } from './readRtDose';
import { readPlanJson, readRtPlan } from './readRtPlan';
import { readStructureSet } from './readStructureSet';

const structures = encodeDicom(phantomStructures(15));
const files = planImplant(structures, { settings: QUICK }).files();
const stripped = rawDicom({
  ...attributesOf(parseDicom(files['rtplan.dcm'])),
  30091001: undefined,
});
const multipart = encodeMultipart([
  { contentType: 'application/dicom', bytes: Buffer.from('abc') },
]);
const PROBE = Float64Array.of(0, -30, -10);

const dosesOf = ({ plan }) => [
  ...doseFieldOf(plan)(PROBE),
  ...seedsOf(plan).flatMap(seed => [...seed.positionMm, seed.strengthU]),
];
const numbersIn = value =>
  typeof value === 'number'
    ? [value]
    : Object.values(value ?? {})
        .filter(item => typeof item !== 'string')
        .flatMap(numbersIn);
const structureFigures = bytes =>
  numbersIn(
    evaluate(freePlan([seedAt([...PROBE])]), buildAnatomy(readStructureSet(parseDicom(bytes))))
      .metrics
  );

/** Each reader gives the numbers that would reach a user. `span` is how far into the file to mutate. */
const READERS = [
  ['RTSTRUCT', structures, Infinity, 120, structureFigures],
  [
    'deflated RTSTRUCT',
    rawDicom(phantomStructures(15), 'deflated'),
    Infinity,
    40,
    structureFigures,
  ],
  ['RT Plan', files['rtplan.dcm'], Infinity, 400, bytes => dosesOf(readRtPlan(parseDicom(bytes)))],
  [
    'RT Plan with no private block',
    stripped,
    Infinity,
    400,
    bytes => dosesOf(readRtPlan(parseDicom(bytes))),
  ],
  [
    'RT Dose',
    files['rtdose.dcm'],
    2000,
    300,
    bytes => {
      const { grid } = readRtDose(parseDicom(bytes));
      // Outside its grid a dose is unknown, which is NaN by design.
      return [
        ...grid.first,
        ...grid.stepMm,
        ...grid.planesZ,
        grid.doseGy.reduce((sum, dose) => sum + dose),
        fieldOfGrid(grid)(PROBE)[0] || 0,
      ];
    },
  ],
  [
    'plan.json',
    Buffer.from(JSON.stringify(JSON.parse(files['plan.json']))),
    Infinity,
    400,
    bytes => dosesOf(readPlanJson(Buffer.from(bytes).toString())),
  ],
  [
    'settings file',
    Buffer.from(JSON.stringify(resolveSettings())),
    Infinity,
    400,
    bytes => numbersIn(resolveSettings(readSettingsFile(bytes))),
  ],
  [
    'multipart message',
    multipart.body,
    Infinity,
    200,
    bytes => decodeMultipart(bytes, multipart.contentType).map(part => part.length),
  ],
];

test.each(READERS)(
  'a mutated %s gives finite numbers or a clear error',
  (_name, valid, span, numRuns, read) => {
    const place = fc.noBias(fc.nat(Math.min(valid.length, span) - 1));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789-.e\\'), 0, 255));
    const mutation = fc.record({
      edits: fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 }),
      cutAt: fc.option(place, { freq: 2 }),
      isCut: fc.nat(5),
    });
    const outcomes = new Set();
    fc.assert(
      fc.property(mutation, ({ edits, cutAt, isCut }) => {
        const bytes = Uint8Array.from(isCut === 0 && cutAt ? valid.subarray(0, cutAt) : valid);
        for (const [at, value] of edits) bytes[at] = value;
        let numbers;
        try {
          numbers = read(bytes);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.add('refused');
          return;
        }
        expect(numbers.filter(number => !Number.isFinite(number))).toEqual([]);
      }),
      { seed: Number(process.env.MUTATION_SEED ?? 1), numRuns }
    );
    expect(read(valid).length).toBeGreaterThan(0);
    expect(outcomes).toContain('refused');
  }
);
