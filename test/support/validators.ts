import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scratch } from './cli';

/** What dciodvfy, and for an RT object dcmtk, find wrong with a file. Both must first recognise it. */
export function complaintsAbout(bytes: Uint8Array, iod: string) {
  const path = join(scratch({ file: bytes }), 'file');
  const linesOf = (program: string) => {
    const { status, stdout, stderr, error } = spawnSync(program, [path], { encoding: 'utf8' });
    if (error) throw error;
    return [
      ...(stdout + stderr).split('\n'),
      ...(status === 0 ? [] : [`Error: ${program} exited with ${status}`]),
    ];
  };
  const verified = linesOf('dciodvfy');
  const dumped = iod.startsWith('RT') ? linesOf('drtdump') : [];
  return [
    ...(verified.includes(iod) ? [] : [`Not recognised as ${iod}`]),
    ...[...verified, ...dumped].filter(line => /^(Error|[WEF]:)/.test(line)),
  ];
}
