import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { extract } from 'tar';
import { InputError, messageOf } from '@core/base';
import { renamePatiently } from '../files/atomic';
import { cacheFolder } from './folders';

export interface ViewerRelease {
  version: string;
  sha512: string;
}

const OHIF: ViewerRelease = {
  version: '3.13.2',
  sha512:
    'WZdxmpmG7rqFgW9ZJLcbgr3XCtLi1KDNPoMaeY5PPe6j4G4fjEjjkycZM6C6Zk2F87BKxFfpq+jd5xXZB9E8EA==',
};

/** The stock config names public servers. The two folders are 156 MB that no mode here loads. */
const LEFT_OUT = /^package\/dist\/(app-config\.js$|ort\/|dicom-microscopy-viewer\/)/;
const WORK_PREFIX = 'fetching-';
const ABANDONED_AFTER_MS = 3_600_000;
const FETCH_TIMEOUT_MS = 900_000;

/** Through npm itself, so that the user's own registry, proxy and certificates apply. */
function download({ version, sha512 }: ViewerRelease, folder: string): string {
  const npm = spawn.sync(
    'npm',
    ['pack', `@ohif/app@${version}`, '--ignore-scripts', '--loglevel=error', '--no-dry-run'],
    { cwd: folder, encoding: 'utf8', timeout: FETCH_TIMEOUT_MS }
  );
  const tarball = join(folder, `ohif-app-${version}.tgz`);
  if (npm.status !== 0 || !existsSync(tarball))
    throw new Error(
      npm.error?.message ??
        (npm.stderr.trim().split('\n').slice(0, 3).join(' ') || 'npm was interrupted')
    );
  if (createHash('sha512').update(readFileSync(tarball)).digest('base64') !== sha512)
    throw new Error('what arrived does not match the expected SHA-512 hash, and was discarded');
  return tarball;
}

function clearAbandonedFetches(cache: string, tell: (message: string) => void): void {
  for (const path of readdirSync(cache)
    .filter(name => name.startsWith(WORK_PREFIX))
    .map(name => join(cache, name))) {
    tell('An earlier fetch of the viewer did not finish. Fetching it again.');
    if (Date.now() - statSync(path).mtimeMs > ABANDONED_AFTER_MS)
      rmSync(path, { recursive: true, force: true });
  }
}

/** The folder of the prebuilt viewer, fetched on first use. It appears whole or not at all. */
export async function ensureViewer(
  tell: (message: string) => void,
  release: ViewerRelease = OHIF
): Promise<string> {
  const cache = cacheFolder();
  const folder = join(cache, `ohif-${release.version}`);
  const isReady = (): boolean => existsSync(join(folder, 'index.html'));
  if (isReady()) return folder;
  mkdirSync(cache, { recursive: true });
  clearAbandonedFetches(cache, tell);
  tell(`Fetching the OHIF ${release.version} viewer (50 MB, once) into ${cache} …`);
  const work = mkdtempSync(join(cache, WORK_PREFIX));
  try {
    await extract({
      file: download(release, work),
      cwd: work,
      preserveOwner: false,
      filter: path => !LEFT_OUT.test(path),
    });
    // Another process may have fetched it meanwhile.
    if (isReady()) return folder;
    rmSync(folder, { recursive: true, force: true });
    renamePatiently(join(work, 'package', 'dist'), folder);
    return folder;
  } catch (error) {
    throw new InputError(
      `The OHIF viewer could not be fetched: ${messageOf(error)}. Check that npm can reach its registry, then run the command again.`
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
