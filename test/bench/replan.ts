// A plan, then a replan after one recorded needle, in one new process as in the viewer's worker. Usage: RTSTRUCT
import { readFileSync } from 'node:fs';
import { parseDicom } from '../../src/core/dicom';
import { optimize } from '../../src/core/optimize';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf, resolveSettings } from '../../src/core/settings';

const settings = resolveSettings();
const anatomy = anatomyOf(readStructureSet(parseDicom(readFileSync(process.argv[2]))), settings);
const [first, ...waitingNeedles] = optimize(anatomy, settings).needles;
const lockedNeedles = [{ ...first, offsetMm: [2, 3], deeperMm: -4, locked: true }];
const started = performance.now();
optimize(anatomy, settings, { lockedNeedles, waitingNeedles });
console.log((performance.now() - started) / 1000);
