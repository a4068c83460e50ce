import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function makeScratchRoot() {
  process.env.SEED_PLAN_SCRATCH = mkdtempSync(join(tmpdir(), 'seed-plan-test-'));
}
