export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function quoteAll(names: readonly string[]): string {
  return names.map(name => `"${name}"`).join(', ');
}

/** A fixed number of decimals, or a dash where there is no value. */
export function fixed(value: number | null | undefined, decimals: number): string {
  return value === null || value === undefined
    ? '–'
    : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}
