import { InputError, loadKernel } from '../base';
import type { DoseScorer } from './scorer';

/** The kernel takes this many bytes of a row at a time. */
export const BLOCK_BYTES = 32;
const TERM_FLOATS = 8;
const MAX_MATRIX_BYTES = 2 ** 30;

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
  /** Makes a row of 16-bit doses. */
  storeRow(row: number, doseGy: Float64Array, unitsPerGy: number, cap: number): void;
  /** The sum of the rows stored so, point by point. */
  totals: Int32Array;
}

/** Memory holds the terms, the changes, a row of zeros, a row for each site, the slots, then room to make rows in. */
export function createKernel({ cost, siteCount, slotCount, rowBytes, terms }: KernelShape): Kernel {
  const changesAt = 4 * TERM_FLOATS * terms.length;
  const matrixAt = Math.ceil((changesAt + 4 * siteCount) / 64) * 64 + rowBytes;
  const slotsAt = matrixAt + siteCount * rowBytes;
  const totalsAt = slotsAt + slotCount * rowBytes;
  const doseAt = totalsAt + 2 * rowBytes;
  const memoryBytes = doseAt + 4 * rowBytes;
  checkMatrixSize(memoryBytes);
  const { buffer, functions } = loadKernel(memoryBytes);
  const run = functions[cost];
  const doses = new Float64Array(buffer, doseAt, rowBytes / 2);
  terms.forEach((term, i) => new Float32Array(buffer).set(term, TERM_FLOATS * i));
  const termCount = terms.length;
  return {
    buffer,
    rowOffset: row => matrixAt + row * rowBytes,
    storeRow(row, doseGy, unitsPerGy, cap) {
      doses.set(doseGy);
      functions.storeRow(
        doseAt,
        doseGy.length,
        unitsPerGy,
        cap,
        matrixAt + row * rowBytes,
        totalsAt
      );
    },
    totals: new Int32Array(buffer, totalsAt, rowBytes / 2),
    changes: new Int32Array(buffer, changesAt, siteCount),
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
