import { z } from 'zod';
import { fieldInfo, type FieldInfo } from './fields';
import { settingsSchema, type Settings, type SettingsInput } from './schema';

/** A setting, addressed as "strengthU" or "rules.maxSeeds". */
export interface Field extends FieldInfo {
  path: string;
}

function fieldsOf(shape: z.ZodRawShape, prefix: string): Field[] {
  return Object.entries(shape).flatMap(([key, schema]): Field[] => {
    const info = fieldInfo.get(schema);
    if (info) return [{ ...info, path: prefix + key }];
    return fieldsOf((schema as z.ZodPrefault<z.ZodObject>).unwrap().shape, `${key}.`);
  });
}

export const FIELDS: readonly Field[] = fieldsOf(settingsSchema.shape, '');

export function fieldAt(path: string): Field | undefined {
  return FIELDS.find(field => field.path === path);
}

export function valueAt(settings: Settings | SettingsInput, path: string): unknown {
  return path
    .split('.')
    .reduce<unknown>(
      (value, key) => (value as Record<string, unknown> | null | undefined)?.[key],
      settings
    );
}

export function inputFromEntries(entries: [path: string, value: unknown][]): SettingsInput {
  const input: Record<string, unknown> = {};
  for (const [path, value] of entries) {
    const [first, second] = path.split('.');
    input[first] = second ? { ...(input[first] as object | undefined), [second]: value } : value;
  }
  return input;
}
