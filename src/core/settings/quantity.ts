import { InputError, significant } from '../base';

export interface Quantity {
  value: number;
  /** Empty where none was typed. */
  unit: '' | '%' | 'cc' | 'Gy' | 'U' | 'mCi';
}

const SPELLINGS: [RegExp, Quantity['unit'], scale?: number][] = [
  [/^$/, ''],
  [/^%$/, '%'],
  [/^(cc|cm\^?3|ml)$/, 'cc'],
  [/^gy$/, 'Gy'],
  [/^cgy$/, 'Gy', 0.01],
  [/^u$/, 'U'],
  [/^mci$/, 'mCi'],
];

/** A number with its unit, such as "1,3 cm³" or "14400cGy". Null for any other text. */
export function parseQuantity(text: string): Quantity | null {
  const [, digits, typedUnit] =
    /^(\d+(?:\.\d*|,\d+)?|\.\d+)\s*(\S*)$/.exec(text.normalize('NFKC').trim()) ?? [];
  const spelling = digits && SPELLINGS.find(([pattern]) => pattern.test(typedUnit.toLowerCase()));
  if (!spelling) return null;
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits))
    throw new InputError(
      `"${text.trim()}" could be read two ways. Use a point for decimals, and no separator for thousands.`
    );
  const [, unit, scale = 1] = spelling;
  return { value: significant(Number(digits.replace(',', '.')) * scale, 15), unit };
}
