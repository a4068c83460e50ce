import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { findPython } from '../../scripts/findProgram.mjs';
import { scratch } from '../support/cli';

function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

test('the sweep ends in a table in which stronger seeds are fewer', () => {
  const table = run(process.execPath, 'examples/sweep-strength.mjs');
  const counts = [...table.matchAll(/│ 0\.\d +│ (\d+)/g)].map(match => Number(match[1]));
  expect(counts).toHaveLength(4);
  expect(counts).toEqual([...new Set(counts)].sort((a, b) => b - a));
});

test("the Python script's seeds are scored beside default", () => {
  const out = scratch();
  expect(run(findPython(), '-B', 'examples/own_seeds.py', out)).toMatch(/Mean +default +lattice/);
  const csv = readFileSync(join(out, 'study/cases.csv'), 'utf8');
  const rows = parse(csv, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
  const own = rows.filter(row => row.preset === 'lattice');
  expect(own.map(row => [row.error, row.target_v100Percent > 80, row.needleCount > 5])).toEqual(
    Array(3).fill([null, true, true])
  );
});
