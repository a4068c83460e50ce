import { rmSync } from 'node:fs';

export default function removeScratchRoot() {
  rmSync(process.env.SEED_PLAN_SCRATCH, { recursive: true, force: true });
}
