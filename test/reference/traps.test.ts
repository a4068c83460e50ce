import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildAnatomy } from '../../src/core/anatomy';
import { parseDicom } from '../../src/core/dicom';
import { readStructureSet } from '../../src/core/rt';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { QUICK } from '../support/structures';
import { data, filesIn, readCsv } from './data';

const quick = join(scratch({ 'quick.json': JSON.stringify(QUICK) }), 'quick.json');
const GLAND_CC = 35.15;
const USUAL = ['Prostate', 'Urethra', 'Rectum'];
const BY_NUMBER = ['--target', '1', '--urethra', '2', '--rectum', '3'];

/** The ROIs that must get the roles, what must be said, and whether the verdict must be qualified. */
const STRUCTURE_SETS = {
  'urethra-apex-only.dcm': { says: /only the lowest 31 %.*Nothing protects/, needsReview: true },
  'urethra-below-gland.dcm': {
    roles: ['Prostate', 'Urethra_Prostatc', 'Rectum'],
    says: /rather than "UrethraMembranous"/,
  },
  'urethra-whole-catheter.dcm': { says: /70 % of it lies outside.*1.12 cc within/ },
  'lesion-beside-ctv.dcm': {
    roles: ['CTV', 'Urethra', 'Rectum'],
    says: /rather than "GTV_Prostate"/,
  },
  'spacer-beside-rectum.dcm': {
    roles: ['Prostate', 'Urethra', 'Rectum_US'],
    says: /rather than "RectalSpacer"/,
  },
  'margins-in-one-word.dcm': {
    roles: ['Prostate_US', 'Urethra_US', 'Rectum_US'],
    says: /"ProstatePTV".*"UrethraPRV".*"RectumPRV"/,
  },
  'margin-beside-ctv.dcm': {
    roles: ['CTV', 'Urethra', 'Rectum'],
    says: /rather than "Prostate\+3mm"/,
  },
  'gland-with-vesicles.dcm': {
    roles: ['Prostate only', 'Urethra', 'Rectum'],
    says: /rather than "Prostatesv"/,
  },
  'gland-less-urethra.dcm': {
    roles: ['Prostate', 'Foley', 'Rectum'],
    says: /"Foley" was taken as the urethra, rather than "Prostate-Urethra"/,
  },
  'nested-near-copy.dcm': { says: /near copy.*3 slices/ },
  'island-off-plane.dcm': { says: /5 slices/ },
  'specks-between-planes.dcm': { says: /specks.*3 slices/ },
  'base-at-low-z.dcm': { says: /"Bladder" lies below the gland/, needsReview: true },
  'turned-a-quarter.dcm': { says: /beside the gland/, needsReview: true },
  'urethra-as-line.dcm': { says: /tube of 6 mm diameter/ },
  'urethra-as-points.dcm': { says: /tube of 6 mm diameter/ },
  'names-all-alike.dcm': { roles: ['ANON', 'ANON', 'ANON'], flags: BY_NUMBER },
  'names-shortened.dcm': { roles: ['Prost', 'Ureth', 'Rectum'] },
  'names-dutch.dcm': { roles: ['Prostaat', 'Urethra', 'Endeldarm'] },
  'empty-contour-item.dcm': {},
  'decimal-commas.dcm': {},
};

const PLANS = {
  'catheter-urethra/': {
    says: /far beyond the gland[^]*in gland D10 +199\.\d Gy[^]*in gland D30 +191\.\d Gy/,
  },
  'dose-in-other-frame/': { says: /different frame of reference.*without the RT Dose/ },
  'dose-of-dvhs-only/': { says: /no dose grid.*without the RT Dose/ },
  'mixed-strengths/': { says: /^54 seeds.*: .*, 27 seeds of 0.3 U and 27 of 0.621 U,/m },
  'prescription-in-cgy/': { says: /14500.*cGy.*--prescription/, status: 2 },
  'seeds-at-origin/': { says: /5 seeds lie on one spot[^]*seeds need review/ },
  'seeds-stored-twice/': { says: /Every seed stands twice.*doubled[^]*seeds need review/ },
  'temporary-implant/': { says: /temporary implant.*2100 s/, status: 2 },
};

test('every misleading input has its right answer here', () => {
  expect(Object.keys({ ...STRUCTURE_SETS, ...PLANS })).toEqual(
    readCsv(data('traps/expected.csv')).map(row => row.file)
  );
});

test.each(Object.entries(STRUCTURE_SETS))(
  '%s',
  (file, { roles = USUAL, says = /^$/, needsReview = false, flags = [] }) => {
    const path = data('traps', file);
    const { structures } = seedPlanJson('inspect', path, ...flags);
    expect(
      ['target', 'urethra', 'rectum'].map(role => structures.find(roi => roi.role === role)?.name)
    ).toEqual(roles);

    const { metrics, verdict, warnings } = seedPlanJson(
      'plan',
      path,
      '--out',
      scratch(),
      '--settings',
      quick,
      ...flags
    );
    expect(Math.abs(metrics.target.volumeCc - GLAND_CC)).toBeLessThan(
      file.startsWith('island') ? 0.2 : 0.02
    );
    expect(warnings.filter(text => !/not met/.test(text)).join(' ')).toMatch(says);
    expect(verdict.caveats).toEqual(needsReview ? ['anatomy in doubt'] : []);
  }
);

test.each(Object.entries(PLANS))('%s', (folder, { says, status = 0 }) => {
  const result = seedPlan('evaluate', data('traps', folder));
  expect(result.stderr + result.stdout).toMatch(says);
  expect(result.status).toBe(status);
});

test("a long catheter does not hide that the urethra's pre-plan goals are missed", () => {
  const settings = join(
    scratch({ 's.json': '{ "postImplant": { "stage": "pre-plan" } }' }),
    's.json'
  );
  const { verdict } = seedPlanJson(
    'evaluate',
    data('traps/catheter-urethra'),
    '--settings',
    settings
  );
  expect(verdict.missed).toEqual(
    expect.arrayContaining(['Urethra in gland D10', 'Urethra in gland D30'])
  );
});

test('a plan in cGy is evaluated once its prescription is given', () => {
  const [given, original] = ['traps/prescription-in-cgy', 'implant-variseed'].map(folder =>
    seedPlanJson('evaluate', data(folder), '--prescription', '145')
  );
  expect(given.metrics).toEqual(original.metrics);
});

test('mixed strengths stand in the report too', () => {
  const out = scratch();
  seedPlan('evaluate', data('traps/mixed-strengths'), '--out', out);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(
    /27 seeds of 0.3 U \(0.236 mCi\) and 27 of 0.621 U/
  );
});

test.each([
  'cohort',
  'lesions',
  'ultrasound',
  'implant-variseed',
  'implant-oncentra',
  'implant-spotpro',
  'experts/case-1',
  'experts/case-3',
  'experts/case-5',
])('the anatomy in %s gets no warning', folder => {
  const sets = Object.entries(filesIn(folder))
    .filter(([name]) => /\.dcm$/i.test(name))
    .map(([, bytes]) => readStructureSet(parseDicom(bytes)))
    .filter(set => set.rois.length);
  expect(sets.length).toBeGreaterThan(0);
  expect(sets.flatMap(set => buildAnatomy(set).warnings)).toEqual([]);
});
