import { z } from 'zod';

/** What the panel, the messages and the docs show of a setting. */
export interface FieldInfo {
  label: string;
  description: string;
  kind: 'number' | 'choice' | 'flag' | 'name' | 'list' | 'names' | 'goals' | 'model' | 'date';
  unit?: string;
  min?: number;
  max?: number;
  integer?: boolean;
  choices?: readonly string[];
  /** Whether null is allowed, which leaves the value to be worked out. */
  optional?: boolean;
}

export const fieldInfo = z.registry<FieldInfo>();

type Range = [min: number, max: number];

export function described<Schema extends z.ZodType>(schema: Schema, info: FieldInfo): Schema {
  fieldInfo.add(schema, info);
  return schema;
}

export function amount(
  label: string,
  value: number,
  [min, max]: Range,
  unit: string,
  description: string
): z.ZodDefault<z.ZodNumber> {
  return described(z.number().min(min).max(max).default(value), {
    kind: 'number',
    label,
    description,
    unit,
    min,
    max,
  });
}

export function whole(
  label: string,
  value: number,
  [min, max]: Range,
  description: string
): z.ZodDefault<z.ZodNumber> {
  return described(z.number().int().min(min).max(max).default(value), {
    kind: 'number',
    label,
    description,
    min,
    max,
    integer: true,
  });
}

export function optionalAmount(
  label: string,
  [min, max]: Range,
  unit: string,
  description: string
): z.ZodDefault<z.ZodNullable<z.ZodNumber>> {
  return described(z.number().min(min).max(max).nullable().default(null), {
    kind: 'number',
    label,
    description,
    unit,
    min,
    max,
    optional: true,
  });
}

/** The first choice is the default. */
export function choice<const Choices extends readonly [string, ...string[]]>(
  label: string,
  choices: Choices,
  description: string
): z.ZodType<Choices[number]> {
  return described(z.literal(choices).default(choices[0] as never), {
    kind: 'choice',
    label,
    description,
    choices,
  });
}

export function flag(
  label: string,
  value: boolean,
  description: string
): z.ZodDefault<z.ZodBoolean> {
  return described(z.boolean().default(value), { kind: 'flag', label, description });
}

export function roiName(
  label: string,
  description: string
): z.ZodDefault<z.ZodNullable<z.ZodString>> {
  return described(z.string().min(1).max(256).nullable().default(null), {
    kind: 'name',
    label,
    description,
    optional: true,
  });
}

export function roiNames(
  label: string,
  description: string
): z.ZodDefault<z.ZodArray<z.ZodString>> {
  return described(z.array(z.string().min(1).max(256)).max(30).default([]), {
    kind: 'names',
    label,
    description,
  });
}

export function labelList(
  label: string,
  maxLength: number,
  description: string
): z.ZodDefault<z.ZodArray<z.ZodString>> {
  const item = z
    .string()
    .regex(
      new RegExp(`^[A-Za-z0-9.+'-]{1,${maxLength}}$`),
      `must be at most ${maxLength} letters, digits, dots or signs`
    );
  return described(z.array(item).max(1000).default([]), { kind: 'list', label, description });
}

export function group<Shape extends z.ZodRawShape>(
  shape: Shape
): z.ZodPrefault<z.ZodObject<Shape, z.core.$strict>> {
  return z.strictObject(shape).prefault({} as never);
}
