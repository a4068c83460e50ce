// A process of its own for one replan, as cold as the viewer's worker is. Usage: RTSTRUCT PLAN.JSON
import { readFileSync } from 'node:fs';
import { parseDicom } from '../../src/core/dicom';
import { parseStoredPlan } from '../../src/core/implant';
import { optimize } from '../../src/core/optimize';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf } from '../../src/core/settings';

const { settings, needles } = parseStoredPlan(readFileSync(process.argv[3], 'utf8'));
const anatomy = anatomyOf(readStructureSet(parseDicom(readFileSync(process.argv[2]))), settings);
const [first, ...waitingNeedles] = needles;
const lockedNeedles = [{ ...first, offsetMm: [2, 3], deeperMm: -4, locked: true }];
const started = performance.now();
optimize(anatomy, settings, { lockedNeedles, waitingNeedles });
console.log((performance.now() - started) / 1000);
