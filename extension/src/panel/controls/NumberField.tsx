import * as React from 'react';
import { InputError } from '@core/base';
import { TextField, type TextFieldProps } from './TextField';

/** A decimal comma is accepted, except where it could be a thousands separator. */
export function parseTyped(label: string, text: string): number {
  const typed = text.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed))
    throw new InputError(
      `${label}: "${text}" could be read two ways. Use a point for decimals, and no separator for thousands.`
    );
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(typed))
    throw new InputError(`${label} must be a number, not "${text}".`);
  return Number(typed.replace(',', '.'));
}

interface NumberFieldProps extends Omit<TextFieldProps, 'text' | 'commit' | 'numeric'> {
  value: number | null;
  decimals?: number;
  range?: [number, number];
  commit(value: number): void;
  /** What an emptied field does, where that is allowed. */
  clear?(): void;
}

export function NumberField({
  value,
  decimals = 4,
  range,
  commit,
  clear,
  ...field
}: NumberFieldProps): React.ReactElement {
  const show = (number: number): string => String(Number(number.toFixed(decimals)) + 0);
  const commitText = (text: string): void => {
    if (clear && !text.trim()) return clear();
    const number = parseTyped(field.label, text);
    if (range && (number < range[0] || number > range[1]))
      throw new InputError(
        `${field.label} must be from ${show(range[0])} to ${show(range[1])}, not ${text}.`
      );
    commit(number);
  };
  return (
    <TextField {...field} numeric text={value === null ? '' : show(value)} commit={commitText} />
  );
}
