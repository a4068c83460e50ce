import { SEED_MODELS } from '../dose';
import { fieldAt, type Field } from './paths';

// Settings files are typed by hand, or come from a spreadsheet that quotes everything.

/** No comma: "1,000" could be either of two numbers. */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function numberIfText(value: unknown): unknown {
  return typeof value === 'string' && NUMBER.test(value.trim()) ? Number(value) : value;
}

function goalAsMeant(goal: unknown): unknown {
  if (!goal || typeof goal !== 'object') return goal;
  const meaning = (key: string, value: unknown): unknown => {
    if (key === 'roi') return typeof value === 'number' ? String(value) : value;
    if (key !== 'unit') return numberIfText(value);
    return (
      ['Gy', 'cc', '%'].find(unit => unit.toLowerCase() === String(value).trim().toLowerCase()) ??
      value
    );
  };
  return Object.fromEntries(Object.entries(goal).map(([key, value]) => [key, meaning(key, value)]));
}

function meaningOf(value: unknown, { path, kind, choices }: Field): unknown {
  if (kind === 'number') return numberIfText(value);
  if (kind === 'goals' && Array.isArray(value)) return value.map(goalAsMeant);
  if (kind === 'name' && typeof value === 'number') return String(value);
  if (typeof value !== 'string') return value;
  const plain = value.trim().toLowerCase();
  if (kind === 'flag' && (plain === 'true' || plain === 'false')) return plain === 'true';
  const known = path === 'source' ? SEED_MODELS.map(model => model.id) : choices;
  return known?.find(choice => choice.toLowerCase() === plain) ?? value;
}

/** Reads numbers and flags that are given as text, and choices in any letter case. */
export function asMeant(content: unknown, prefix = ''): unknown {
  if (!content || typeof content !== 'object' || Array.isArray(content)) return content;
  return Object.fromEntries(
    Object.entries(content).map(([key, value]) => {
      const field = fieldAt(prefix + key);
      return [key, field ? meaningOf(value, field) : prefix ? value : asMeant(value, `${key}.`)];
    })
  );
}
