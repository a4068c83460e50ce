import type { Roi } from './structureSet';

export const ROLES = ['target', 'urethra', 'rectum'] as const;
export type Role = (typeof ROLES)[number];

/** Patterns for names folded to lower case without accents, the best match first. */
const NAMES: Record<Role, RegExp[]> = {
  target: [
    /prostat|^pros$|前立腺|前列腺|전립선|простат|предстательн/,
    /^(target|gland)\b/,
    /\bctv/,
    /\bptv/,
  ],
  urethra: [/urethr|uretra|uretre|harnrohre|harnroehre|尿道|요도|уретр/],
  rectum: [
    /rect(um|al|o\b)|rekt(um|al)|\b(rect|retto|reto)\b|enddarm|mastdarm|直腸|直肠|직장|прямая кишка/,
  ],
};
const TARGET_TYPES = ['CTV', 'PTV'];
/** Helper structures that are named after an organ but are not that organ. */
const DERIVED =
  /^opt|\b(evit|avoid\w*|prv|ring|shell|opti?|minus|overlap|spacer|probe|marker|isodose)\b/;
const NEVER_ORGANS = [
  'BRACHY_CHANNEL',
  'MARKER',
  'EXTERNAL',
  'ISOCENTER',
  'DOSE_REGION',
  'SUPPORT',
];

function fold(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[_.-]+/g, ' ')
    .trim();
}

/** Lower is better; Infinity is no match. */
function rank(roi: Roi, role: Role): number {
  const name = fold(roi.name);
  if (DERIVED.test(name) || NEVER_ORGANS.includes(roi.type)) return Infinity;
  // "Prostatic urethra" is no prostate.
  if (role === 'target' && [...NAMES.urethra, ...NAMES.rectum].some(organ => organ.test(name)))
    return Infinity;
  const byName = NAMES[role].findIndex(pattern => pattern.test(name));
  if (byName >= 0) return 2 * byName + (/^\p{L}+$/u.test(name) ? 0 : 1);
  const byType = role === 'target' ? TARGET_TYPES.indexOf(roi.type) : -1;
  return byType >= 0 ? 100 + byType : Infinity;
}

/** The ROI that best fits a role, and any others that fit as well or would but for being empty. */
export function findRole(rois: Roi[], role: Role): { roi: Roi | null; rivals: Roi[] } {
  const matches = rois
    .filter(roi => rank(roi, role) < Infinity)
    .sort((a, b) => rank(a, role) - rank(b, role) || a.number - b.number);
  const roi = matches.find(match => match.contours.length) ?? matches.at(0);
  if (!roi) return { roi: null, rivals: [] };
  return {
    roi,
    rivals: matches.filter(match => match !== roi && rank(match, role) <= rank(roi, role)),
  };
}
