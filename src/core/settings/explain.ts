import { closest } from 'fastest-levenshtein';
import type { z } from 'zod';
import { fieldAt, FIELDS, valueAt, type Field } from './paths';
import { explainGoalIssue, MAX_GOALS } from './roiGoals';
import type { SettingsInput } from './schema';

export function describeRange(field: Field): string {
  const ranges: Record<Field['kind'], string> = {
    number:
      `${field.integer ? 'a whole number' : 'a number'} from ${field.min} to ${field.max} ${field.unit ?? ''}`.trim(),
    choice: `one of ${field.choices?.join(', ')}`,
    flag: 'true or false',
    name: 'a name',
    list: 'a list of short labels',
    names: 'a list of names',
    goals: 'a list of goals',
    date: 'a date as year-month-day, such as 2027-03-31',
    model: 'a seed model',
  };
  return ranges[field.kind];
}

function suggestionFor(path: string): string {
  const leafOf = (full: string): string => full.slice(full.indexOf('.') + 1).toLowerCase();
  const paths = [...new Set(FIELDS.flatMap(field => [field.path, field.path.split('.')[0]]))];
  return (
    paths.find(known => leafOf(known) === leafOf(path)) ??
    paths.find(known => known.startsWith(path)) ??
    closest(path, paths)
  );
}

/** A schema complaint in the user's terms. */
export function explainIssue(issue: z.core.$ZodIssue, input: SettingsInput): string {
  const path = issue.path.join('.');
  if (issue.path[0] === 'roiGoals' && issue.path.length > 1)
    return explainGoalIssue(issue, input.roiGoals?.[Number(issue.path[1])]);
  if (path === 'roiGoals' && issue.code === 'too_big')
    return `A plan can have at most ${MAX_GOALS} goals of your own, and this has ${input.roiGoals?.length}. Remove some.`;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys
      .map(key => (path ? `${path}.${key}` : key))
      .map(key => `There is no setting "${key}". Did you mean "${suggestionFor(key)}"?`)
      .join(' ');
  }
  const field = fieldAt(path);
  if (!field || field.kind === 'model')
    return `The setting "${path}" is not valid: ${issue.message}.`;
  const value = valueAt(input, path);
  const shown = typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 80);
  return `${field.label} (${path}) must be ${describeRange(field)}, not ${shown}.`;
}
