import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from './fileErrors';
import { PARTIAL_SUFFIX } from './scan';

/** How Windows and network drives say that another program has a file open. */
export const HELD_CODES = ['EBUSY', 'EPERM', 'EACCES'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 600, 800];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A virus scanner holds each new file for a moment, so a rename is tried for two seconds. */
export function renamePatiently(from: string, to: string): void {
  for (const milliseconds of PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!HELD_CODES.includes(codeOf(error))) throw error;
      pause(milliseconds);
    }
  }
  renameSync(from, to);
}

/** Removes a working file or folder. One that stays is never read, so it fails nothing. */
export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    if (!codeOf(error)) throw error;
  }
}

/** Makes a folder's entries last through a power cut. Windows cannot open a folder, and need not. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Whenever the process dies, the file is either whole or as it was. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const partial = join(dirname(path), randomUUID() + PARTIAL_SUFFIX);
  try {
    writeFileSync(partial, content, { flag: 'wx', flush: true });
    renamePatiently(partial, path);
  } finally {
    discard(partial);
  }
  syncFolder(dirname(path));
}
