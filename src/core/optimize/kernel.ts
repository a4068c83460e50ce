import { InputError } from '../base/errors';
import { KERNEL_BYTES } from './kernelBytes.generated';
import type { DoseScorer } from './scorer';

type CostFunction = (
  matrix: number,
  rowBytes: number,
  changes: number,
  count: number,
  from: number,
  to: number,
  terms: number,
  termCount: number,
  limit: number
) => number;

/** The kernel takes this many bytes of a row at a time. */
export const BLOCK_BYTES = 32;
const TERM_FLOATS = 8;
const PAGE_BYTES = 65536;
const MAX_MATRIX_BYTES = 2 ** 30;

let compiled: WebAssembly.Module | undefined;

export function checkMatrixSize(bytes: number): void {
  if (bytes > MAX_MATRIX_BYTES)
    throw new InputError(
      'The dose matrix would take over 1 GB. Use fewer dose points or a coarser template.'
    );
}

export interface KernelShape {
  /** Which of the kernel's two cost functions to run. */
  cost: 'rampCost' | 'squaredCost';
  siteCount: number;
  slotCount: number;
  rowBytes: number;
  terms: number[][];
}

export interface Kernel extends DoseScorer {
  buffer: ArrayBuffer;
  /** Where in `buffer` a site's row starts. The row after the last site's is slot 0. */
  rowOffset(row: number): number;
}

/** Memory holds the terms, the changes, a row of zeros, a row for each site, then the slots. */
export function createKernel({ cost, siteCount, slotCount, rowBytes, terms }: KernelShape): Kernel {
  const changesAt = 4 * TERM_FLOATS * terms.length;
  const matrixAt = Math.ceil((changesAt + 4 * siteCount) / 64) * 64 + rowBytes;
  const slotsAt = matrixAt + siteCount * rowBytes;
  checkMatrixSize(slotsAt + slotCount * rowBytes);
  const memory = new WebAssembly.Memory({
    initial: Math.ceil((slotsAt + slotCount * rowBytes) / PAGE_BYTES),
  });
  compiled ??= new WebAssembly.Module(Uint8Array.from(KERNEL_BYTES));
  const run = new WebAssembly.Instance(compiled, { env: { memory } }).exports[cost] as CostFunction;
  terms.forEach((term, i) => new Float32Array(memory.buffer).set(term, TERM_FLOATS * i));
  const termCount = terms.length;
  return {
    buffer: memory.buffer,
    rowOffset: row => matrixAt + row * rowBytes,
    changes: new Int32Array(memory.buffer, changesAt, siteCount),
    score: (from, to, count, limit) =>
      run(
        matrixAt,
        rowBytes,
        changesAt,
        count,
        slotsAt + from * rowBytes,
        slotsAt + to * rowBytes,
        0,
        termCount,
        limit
      ),
  };
}
