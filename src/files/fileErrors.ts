import { InputError } from '@core/base';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'does not exist. Check the path.',
  EACCES: 'may not be used by this user. Check its permissions.',
  EPERM: 'may not be used by this user. Check its permissions.',
  EBUSY: 'is open in another program. Close it there, and try again.',
  EROFS: 'is on a read-only disk. Choose a folder that can be written.',
  ENOSPC: 'could not be written because the disk is full. Free some space.',
  EDQUOT: "could not be written because this user's disk quota is used up. Free some space.",
  EFBIG: 'is larger than this disk or user allows. Choose another disk.',
  EIO: 'could not be read or written. Check the disk, or the connection to the network drive.',
  EISDIR: 'is a folder, where a file is needed.',
  ENOTDIR: 'has a file in its path, where a folder is needed.',
  EEXIST: 'is a file, where a folder is needed.',
  ELOOP: 'is a loop of links.',
  ENAMETOOLONG: 'is too long a name.',
};

/** The system's code for an error, or an empty text if it did not come from the system. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | null)?.code ?? '';
}

/** A file system's complaint as an InputError. Anything else is thrown on. */
export function explainFileError(error: unknown, shownPath?: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', path, syscall } = error as NodeJS.ErrnoException;
  const name = shownPath ?? path;
  const cause =
    CAUSES[code] ??
    (name && syscall && `could not be used (${code}). Check the path and the disk.`);
  if (!cause) throw error;
  return new InputError(`${name ?? 'A file'} ${cause}`);
}
