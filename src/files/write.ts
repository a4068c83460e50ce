import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, PRODUCT_NAME } from '@core/base';
import { parseLeniently, textOf } from '@core/dicom';
import { PARTIAL_SUFFIX } from './scan';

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
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
  syncFolder(dirname(path));
}

/** Replaces our own earlier output, but never another system's DICOM. */
export function writeFiles(folder: string, files: Record<string, Uint8Array | string>): void {
  mkdirSync(folder, { recursive: true });
  for (const path of Object.keys(files)
    .filter(name => name.endsWith('.dcm'))
    .map(name => join(folder, name))
    .filter(existsSync)) {
    if (textOf(parseLeniently(readFileSync(path)).dataset, 'Manufacturer') !== PRODUCT_NAME) {
      throw new InputError(
        `${path} was not written by Seed Plan, and would be overwritten. Choose another folder for --out.`
      );
    }
  }
  for (const [name, content] of Object.entries(files)) writeAtomically(join(folder, name), content);
}
