// A plan, then a replan with half its needles in, in one new process as in the viewer's worker. Usage: RTSTRUCT
import { readFileSync } from 'node:fs';
import { parseDicom } from '../../src/core/dicom';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf, resolveSettings } from '../../src/core/settings';
import { bestPlan, replanImplant } from '../../src/core/workflow';
import { firstHalfIn } from './replanClick';

const settings = resolveSettings();
const anatomy = anatomyOf(readStructureSet(parseDicom(readFileSync(process.argv[2]))), settings);
const { plan } = bestPlan(anatomy, settings);
console.log(replanImplant(plan, anatomy, { implanted: firstHalfIn(plan) }).optimizeSeconds);
