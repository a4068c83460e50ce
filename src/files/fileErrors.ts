import { InputError } from '@core/base';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'does not exist. Check the path.',
  EACCES: 'may not be used by this user. Check its permissions.',
  EPERM: 'may not be used by this user. Check its permissions.',
  EROFS: 'is on a read-only disk. Choose a folder that can be written.',
  ENOSPC: 'could not be written because the disk is full. Free some space.',
  EISDIR: 'is a folder, where a file is needed.',
  ENOTDIR: 'has a file in its path, where a folder is needed.',
  EEXIST: 'is a file, where a folder is needed.',
  ELOOP: 'is a loop of links.',
  ENAMETOOLONG: 'is too long a name.',
};

/** A file system's complaint as an InputError. Anything unforeseen is thrown on. */
export function explainFileError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', path = 'A file' } = error as NodeJS.ErrnoException;
  const cause = CAUSES[code];
  if (!cause) throw error;
  return new InputError(`${path} ${cause}`);
}
