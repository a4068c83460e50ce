import type { Anatomy, Structure } from './structure';

export function isUrethraInGland({ role, origin }: Structure): boolean {
  return role === 'urethra' && origin === 'derived';
}

/** The structures to draw on a slice. The urethra's part in the gland would only repeat its outline. */
export function outlinedStructures({ structures }: Anatomy): Structure[] {
  return structures.filter(structure => !isUrethraInGland(structure));
}
