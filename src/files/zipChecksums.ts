import { crc32 } from 'node:zlib';
import { InputError } from '@core/base';

// fflate unpacks a zip file, but neither checks its checksums nor gives them. The offsets here are
// those of the end record, the Zip64 records and the central directory in PKWARE's format.

const END_RECORD = 'PK\x05\x06';
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;

function storedChecksums(zip: Buffer): number[] {
  const end = zip.lastIndexOf(END_RECORD, -22, 'latin1');
  const isZip64 = end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR;
  let at = zip.readUInt32LE(isZip64 ? zip.readUInt32LE(end - 12) + 48 : end + 16);
  const checksums: number[] = [];
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    checksums.push(zip.readUInt32LE(at + 16));
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return checksums;
}

/** `members` are all the entries in the order of the zip file's directory. An empty one has no content. */
export function checkMembers(zip: Buffer, members: [name: string, content?: Uint8Array][]): void {
  const refuse = (fault: string): never => {
    throw new InputError(`The zip file is damaged: ${fault}. Copy or export it again.`);
  };
  const checksums = storedChecksums(zip);
  if (checksums.length !== members.length) refuse('its list of files is not whole');
  members.forEach(([name, content], i) => {
    if (crc32(content ?? '') !== checksums[i]) refuse(`${name} does not match its checksum`);
  });
}
