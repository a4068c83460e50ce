import type { Roi } from './structureSet';

// What an ROI's name says of it. Patterns are for lower case without accents.

const ORGANS = {
  gland:
    /prosta+t[ae]?|\bprost?a?\b|eturauha|stercz|προστατ|前立腺|前列腺|攝護腺|전립선|простата?|предстательн|передміхуров/,
  target: /^(target|gland|zielvolumen|cible|whole ?gland|wg)\b/,
  urethra:
    /ureth(ra)?|uretr[ae]?|\b(uret|urth)\b|harnroe?hre|urinbuis|plasbuis|urinr[oø]r|virtsaputk|\bcewk|hugycso|mocova trubice|ουρηθρ|尿道|요도|уретра?|мочеиспуск/,
  catheter: /foley|[ck]ath?eter|\bcath\b|sonde (urin|vesic)|sonda (urin|vesic)/,
  rectum:
    /re[ck]t(um|al|o\b)|\b(re[ck]t|retto|reto)\b|end(e|el)?darm|mastdarm|[ae]nd(e?)tarm|perasuol|odbytnic|vegbel|konecnik|ορθο|直腸|直肠|직장|прямая кишка/,
  bladder:
    /bladd|\b(harn)?blase|vessie|vejiga|vescica|bexiga|\b(urine)?blaas\b|\b(urin)?bl(asa|ære)|pecherz\b|virtsarakko|mesane|膀胱|방광|мочевои пузырь/,
  vesicles:
    /vesic(le|ul)|vescicol|samenbla|zaadbla|semin|sem ?ves|\b(sv|vs|sb)s?\b|(prostat[ea]?|[cp]tv)svs?\b|精嚢|精囊|정낭/,
  bulb: /penile ?bulb|bulbe? pen|bulbus pen/,
};

const QUALITIES = {
  /** Made from an organ, or lying by it, but never the organ. */
  helper:
    /^opt|prv\b|\bprv|spacer|space ?oar|gel\b|\b(evit|avoid\w*|ring|shell|opti?|minus|sub|without|ohne|sans|overlap|probe|marker|isodose|balloon|ballon|needles?)\b/,
  /** Only a piece of the gland. */
  part: /lesion|lasion|laesie|tumou?r|nodul|rads|\b(dil|ipl|index|focal|central|peripheral|transition\w*|stroma|cg|afm?s|hemi\w*|left|right|lt|rt|lobe|apex|base|[ptc]z|zone)\b/,
  grown: /ptv|margin|marge\b|\+|\d ?[mc]m\b|\b(exp\w*|plus)\b/,
};

/** Words that say where or how an organ was drawn, and not that it is something else. */
const NEUTRAL = /\b(us|trus|mri?|ct|only|whole|gland|glandula)\b/g;

/** SNOMED CT codes, whose meaning a file may give in any language. */
const CODES = new Map([
  ['41216001', 'prostate'],
  ['279706003', 'peripheral zone'],
  ['399384005', 'transition zone'],
  ['13648007', 'urethra'],
  ['34402009', 'rectum'],
]);

const NEVER_ORGANS = [
  'BRACHY_CHANNEL',
  'MARKER',
  'EXTERNAL',
  'ISOCENTER',
  'DOSE_REGION',
  'SUPPORT',
];

/** The name as lower-case words: "RectumPRV_2" is "rectum prv 2". */
export function wordsOf({ name }: Pick<Roi, 'name'>): string {
  return name
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\d)/gu, ' ')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ')
    .trim();
}

/** What the ROI's code says that it is, in the same form. Empty if it has none. */
export function codedWordsOf({ code }: Roi): string {
  return code ? (CODES.get(code.value) ?? wordsOf({ name: code.meaning })) : '';
}

export function isLesion(roi: Roi): boolean {
  return /lesion|lasion|laesie|tumou?r|neoplasm|cancer|nodul|rads|\b(dil|ipl|gtv)\b/.test(
    `${wordsOf(roi)} ${codedWordsOf(roi)}`
  );
}

export function namesOrgan(roi: Roi, organ: keyof typeof ORGANS): boolean {
  return ORGANS[organ].test(wordsOf(roi));
}

export function isNamedAs(roi: Roi, quality: keyof typeof QUALITIES): boolean {
  return QUALITIES[quality].test(wordsOf(roi));
}

/** Whether the name is the organ's and no more, but for neutral words. */
export function namesPlainly(roi: Roi, organ: keyof typeof ORGANS): boolean {
  const rest = wordsOf(roi).replace(ORGANS[organ], '').replace(NEUTRAL, '');
  return namesOrgan(roi, organ) && !rest.trim();
}

export function canBeOrgan(roi: Roi): boolean {
  return !NEVER_ORGANS.includes(roi.type);
}
