import { data } from 'dcmjs';

/** Keywords and tags from dcmjs's copy of PS3.6. A tag is eight upper-case hex digits. */
const { dictionary, nameMap } = data.DicomMetaDictionary;

/** dcmjs marks attributes that may have either of two VRs in lower case. */
const AMBIGUOUS_VRS: Record<string, string | undefined> = {
  xs: 'US',
  ox: 'OW',
  lt: 'OW',
  up: 'UL',
  na: 'UN',
};

const tags = new Map<string, string | undefined>();
const vrs = new Map<string, string>();

/** The tag of a keyword; a tag is returned as it is. */
export function findTag(keyword: string): string | undefined {
  if (!tags.has(keyword)) {
    const isTag = /^[0-9A-F]{8}$/i.test(keyword);
    const tag = isTag
      ? keyword
      : /^[A-Z]\w*$/.test(keyword)
        ? nameMap[keyword]?.tag.replace(/[(,)]/g, '')
        : undefined;
    if (!tag) return undefined;
    tags.set(keyword, tag.toUpperCase());
  }
  return tags.get(keyword);
}

export function tagOf(keyword: string): string {
  const tag = findTag(keyword);
  if (!tag) throw new Error(`${keyword} is not a DICOM keyword`);
  return tag;
}

export function isPrivate(tag: string): boolean {
  return parseInt(tag[3], 16) % 2 === 1;
}

/** `isSigned` says whether the pixels are, which settles "US or SS". */
export function vrOf(tag: string, isSigned = (): boolean => false): string {
  if (isPrivate(tag)) return /^00[1-9A-F].$/.test(tag.slice(4)) ? 'LO' : 'UN';
  const listed = vrs.get(tag) ?? dictionary[`(${tag.slice(0, 4)},${tag.slice(4)})`]?.vr;
  if (!listed) return 'UN';
  vrs.set(tag, listed);
  return listed === 'xs' && isSigned() ? 'SS' : (AMBIGUOUS_VRS[listed] ?? listed);
}
