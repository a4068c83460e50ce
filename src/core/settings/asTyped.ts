import { SEED_MODELS } from '../dose';
import { fieldAt, type Field } from './paths';
import { parseQuantity } from './quantity';
import { parseRoiGoal } from './roiGoals';

// Settings files are typed by hand, or come from a spreadsheet that quotes everything.

/** No comma: "1,000" could be either of two numbers. */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function numberIfText(value: unknown): unknown {
  return typeof value === 'string' && NUMBER.test(value.trim()) ? Number(value) : value;
}

/** A goal may be written as for the command line, and its limits may be in cGy or carry their unit. */
function goalAsMeant(goal: unknown): unknown {
  if (typeof goal === 'string') return parseRoiGoal(goal);
  if (!goal || typeof goal !== 'object') return goal;
  const meant: Record<string, unknown> = { ...goal };
  const typedUnit = String(meant.unit ?? '');
  const unit = parseQuantity(`1 ${typedUnit}`)?.unit;
  if (unit) meant.unit = unit;
  for (const key of ['min', 'max'].filter(bound => bound in meant)) {
    const text = String(meant[key]);
    const limit = parseQuantity(`${text} ${typedUnit}`) ?? parseQuantity(text);
    if (limit?.unit && limit.unit === (meant.unit ??= limit.unit)) meant[key] = limit.value;
    else meant[key] = numberIfText(meant[key]);
  }
  if ('weight' in meant) meant.weight = numberIfText(meant.weight);
  if (typeof meant.roi === 'number') meant.roi = String(meant.roi);
  return meant;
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
