import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { phantomStructures } from '../support/structures';

const structures = scratch({ 'rtstruct.dcm': encodeDicom(phantomStructures(25)) });
const first = scratch();
const prePlan = seedPlanJson('plan', structures, '--out', first);
const list = (text: string) => join(scratch({ 'in.csv': text }), 'in.csv');
const rowsUpTo = (last: number) =>
  prePlan.needles
    .slice(0, last)
    .map(({ number }) => `-7;${number};1,5;2`)
    .join('\r\n');
const saved = (last: number) =>
  list(
    `\ufeffNeedles in;;;\r\n\r\nDeeper_mm;Needle;Left (mm);posterior_mm\r\n${rowsUpTo(last)}\r\n;;;\r\n`
  );
const inNeedles = ({ seeds }, last: number) => seeds.filter(seed => seed.needle <= last);

test('a plan is replanned from a spreadsheet, and that replan again, with what is in staying put', () => {
  const [second, third] = [scratch(), scratch()];
  const once = seedPlanJson('replan', structures, first, '--implanted', saved(6), '--out', second);
  expect(readdirSync(second)).toEqual(readdirSync(first));
  expect(inNeedles(once, 6).map(seed => seed.positionMm)).toEqual(
    inNeedles(prePlan, 6).map(({ positionMm: [x, y, z] }) =>
      [x + 1.5, y + 2, z - 7].map(mm => expect.closeTo(mm, 6))
    )
  );
  expect(once).toMatchObject({
    stage: 'under-way',
    replan: { advice: 'replan', newPlan: { metrics: once.metrics } },
    warnings: expect.arrayContaining(['The implant starts from a plan that is not approved.']),
  });
  expect(once.displacement.v100Percent.mean).toBeGreaterThan(
    once.replan.carryOn.displacement.v100Percent.mean
  );
  expect(readFileSync(join(second, 'report.html'), 'utf8')).toContain(
    once.replan.changes[0].instruction
  );

  expect(readFileSync(join(second, 'rtplan.dcm'), 'latin1')).toContain(
    'as recorded: 1, 2, 3, 4, 5, 6.'
  );

  const flags = ['--implanted', saved(6), '--out', third, '--loaded-only'];
  const again = seedPlan('replan', structures, second, ...flags);
  expect(again.stdout).toMatch(/At the end +Carry on +New plan/);
  expect(again.stderr).not.toMatch(/not approved/);
  const twice = JSON.parse(readFileSync(join(third, 'plan.json'), 'utf8'));
  expect([inNeedles(twice, 6), twice.implant.loaded]).toEqual([
    inNeedles(once, 6),
    once.implant.loaded,
  ]);
  expect(twice.settings.rules.onlyLoadedNeedles).toBe(false);
});

test.each([
  ['99,0,0,0', [], /Row 2 .* no needle 99/],
  ['1,0,0,0\n2,50,0,0', [], /Row 3 .* lateral error of 50 mm/],
  ['1,0,0,0', ['--strength', '0.7'], /seed strength cannot change/],
])('%j with %j is refused, and nothing is written', (rows, flags, message) => {
  const out = join(scratch(), 'out');
  const file = list(`needle,left_mm,posterior_mm,deeper_mm\n${rows}`);
  const { status, stderr } = seedPlan(
    'replan',
    structures,
    first,
    '--implanted',
    file,
    '--out',
    out,
    ...flags
  );
  expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
});
