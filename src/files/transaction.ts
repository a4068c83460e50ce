import {
  existsSync,
  mkdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@core/base';
import { discard, HELD_CODES, pause, renamePatiently, syncFolder } from './atomic';
import { codeOf, explainFileError } from './fileErrors';
import { PARTIAL_SUFFIX } from './scan';

// Swaps one set of files in a folder for another, all or nothing.

/** Contents by name. A name may lead into a sub-folder, as `ct/ct-001.dcm` does. */
export type Files = Record<string, Uint8Array | string>;

/** Holds the new files until all are whole, and then the old. While it exists, other runs wait. */
const WORK_FOLDER = `.writing${PARTIAL_SUFFIX}`;
const LONGEST_WAIT_MS = 15_000;
/** No write takes this long, so the process ID has been given to another program since. */
const ABANDONED_AFTER_MS = 600_000;

function isAbandoned(work: string): boolean {
  const age = Date.now() - (statSync(work, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
  try {
    const owner = Number(readFileSync(join(work, 'owner'), 'utf8'));
    if (!(owner > 0)) return age > 2000;
    process.kill(owner, 0);
    return owner === process.pid || age > ABANDONED_AFTER_MS;
  } catch (error) {
    return (
      codeOf(error) === 'ESRCH' || age > (codeOf(error) === 'ENOENT' ? 2000 : ABANDONED_AFTER_MS)
    );
  }
}

function makeWorkFolder(folder: string): string {
  const work = join(folder, WORK_FOLDER);
  for (let waited = 0; waited < LONGEST_WAIT_MS; waited += 50) {
    try {
      mkdirSync(work);
      return work;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw explainFileError(error, folder);
      if (isAbandoned(work)) rmSync(work, { recursive: true, force: true });
      else pause(50);
    }
  }
  throw new InputError(
    `Another run of Seed Plan is writing to ${folder}. Wait for it, or choose another folder.`
  );
}

interface Move {
  from: string;
  to: string;
  /** The path that the user knows. */
  shown: string;
}

/** Goes backwards, and stops at a failure, so that old files never return to stand beside new ones. */
function undo(moves: Move[]): boolean {
  try {
    for (const { from, to } of moves.toReversed()) renamePatiently(to, from);
    return true;
  } catch {
    return false;
  }
}

function describeFailure(error: unknown, path: string, isMove: boolean): string {
  return isMove && HELD_CODES.includes(codeOf(error))
    ? `${path} is open in another program, or may not be changed by this user. Close it, and try again.`
    : explainFileError(error, path).message;
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds files, and so it stays.
  }
}

/**
 * Takes away the files that `chooseOld` names, and puts `files` in. Every old file leaves before the
 * first new one comes, so even a process that is killed leaves no mixture of the two.
 */
export function swapFiles(folder: string, files: Files, chooseOld: () => string[]): void {
  const names = Object.keys(files);
  const folders = [...new Set([...names.map(name => dirname(join(folder, name))), folder])];
  const newFolders = folders.filter(path => !existsSync(path));
  mkdirSync(folder, { recursive: true });
  const work = makeWorkFolder(folder);
  const toMove = (name: string, i: number, isNew: boolean): Move => {
    const [shown, held] = [join(folder, name), join(work, isNew ? `new-${i}` : `old/${name}`)];
    return isNew ? { from: held, to: shown, shown } : { from: shown, to: held, shown };
  };
  const done: Move[] = [];
  let [current, isMove] = [folder, false];
  try {
    writeFileSync(join(work, 'owner'), String(process.pid));
    const leaving = chooseOld().map((name, i) => toMove(name, i, false));
    const coming = names.map((name, i) => toMove(name, i, true));
    coming.forEach(({ from, shown }, i) => {
      current = shown;
      writeFileSync(from, files[names[i]], { flush: true });
    });
    isMove = true;
    for (const move of [...leaving, ...coming]) {
      current = move.shown;
      mkdirSync(dirname(move.to), { recursive: true });
      renamePatiently(move.from, move.to);
      done.push(move);
    }
    folders.forEach(syncFolder);
  } catch (error) {
    const isRestored = undo(done);
    if (isRestored) discard(work);
    newFolders.forEach(removeIfEmpty);
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${describeFailure(error, current, isMove)} ${isRestored ? `Nothing in ${folder} was changed.` : `Earlier files that could not be put back are in ${join(work, 'old')} until the next run.`}`
    );
  }
  discard(work);
}
