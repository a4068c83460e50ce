import { parse } from 'papaparse';
import { InputError } from './errors';
import { quoteAll } from './text';

// Tables as spreadsheets save them: with any usual separator, decimal mark and encoding, with
// columns in any order and letter case, and with a title or empty rows.

export interface CsvLayout<Column extends string> {
  /** What messages call the file, such as "seed list". */
  what: string;
  required: readonly Column[];
  optional?: readonly Column[];
}

export interface CsvRow<Column extends string> {
  /** As a spreadsheet counts it, from 1. */
  rowNumber: number;
  /** Empty where the cell is, or where the file has no such column. */
  text(column: Column): string;
  /** Throws unless the cell holds a number. */
  number(column: Column): number;
  /** An error that names this row, followed by `message`. */
  error(message: string): InputError;
}

type DecimalMark = '.' | ',';

const SEPARATORS = [',', ';', '\t', '|'];
const MAX_BYTES = 2 ** 22;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Such as 1,234: a little over one, or over a thousand. */
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?\d{1,3}((,\d{3})+\.|(\.\d{3})+,)\d+$/;

function decode(bytes: Uint8Array, what: string): string {
  const [first, second] = bytes;
  if (bytes.length > MAX_BYTES)
    throw new InputError(`The ${what} is over the limit of 4 MB. Check that it is the right file.`);
  if ((first === 0x50 && second === 0x4b && bytes[2] === 3) || (first === 0xd0 && second === 0xcf))
    throw new InputError(`The ${what} is a workbook. Save it from the spreadsheet as CSV.`);
  if ((first === 0xff && second === 0xfe) || second === 0)
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** "Left (mm)" and "left_mm" name one column. */
function columnKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function splitCells(text: string, delimiter: string): string[][] {
  return parse<string[]>(text, { delimiter, newline: '\n' }).data.map(cells =>
    cells.map(cell =>
      cell
        .normalize('NFKC')
        .replace(/\p{Cf}/gu, '')
        .trim()
        .replace(/^"(.*)"$/, '$1')
    )
  );
}

/** The rows under the separator that shows every required column, and which of them is the header. */
function findHeader(
  text: string,
  { what, required }: CsvLayout<string>
): { rows: string[][]; headerIndex: number } {
  let missing = required;
  for (const separator of SEPARATORS) {
    const rows = splitCells(text, separator);
    for (const [headerIndex, cells] of rows.entries()) {
      const keys = cells.map(columnKey);
      const absent = required.filter(column => !keys.includes(columnKey(column)));
      if (!absent.length) return { rows, headerIndex };
      if (absent.length < missing.length) missing = absent;
    }
  }
  const fault = !text.trim()
    ? 'is empty'
    : missing === required
      ? 'has no header row'
      : `has no column ${quoteAll(missing)}`;
  throw new InputError(`The ${what} ${fault}. Its header must name ${required.join(', ')}.`);
}

/** A cell's number without what is typed around it, such as the unit that its column ends in. */
function bareNumber(cell: string, column: string): string {
  const unit = /_([a-z]+)$/i.exec(column)?.[1];
  return cell
    .replace(/^'/, '')
    .replace(/^[\u2010-\u2014\u2212]\s?/, '-')
    .replace(new RegExp(`(?<=\\d)\\s*${unit ?? ''}$`, 'i'), '');
}

/** The decimal mark of a number that can be read in only one way. */
function certainMark(number: string): DecimalMark[] {
  const mark = /^[+-]?\d*([.,])\d+$/.exec(number)?.[1] as DecimalMark | undefined;
  return mark && !MAY_BE_THOUSANDS.test(number) ? [mark] : [];
}

function toNumber(text: string): number {
  const ungrouped = GROUPED.test(text) ? text.replace(/[.,](?=.*[.,])/g, '') : text;
  const plain = ungrouped.replace(',', '.');
  return PLAIN_NUMBER.test(plain) ? Number(plain) + 0 : NaN;
}

/** The rows below the header. Columns that the layout does not name are passed over. */
export function readCsv<Column extends string>(
  file: Uint8Array | string,
  layout: CsvLayout<Column>
): CsvRow<Column>[] {
  const { what, required, optional = [] } = layout;
  const content = typeof file === 'string' ? file : decode(file, what);
  const { rows, headerIndex } = findHeader(content.replace(/\r+\n?/g, '\n'), layout);
  const keys = rows[headerIndex].map(columnKey);
  const columns = [...required, ...optional];
  const twice = columns.filter(column => keys.filter(key => key === columnKey(column)).length > 1);
  if (twice.length)
    throw new InputError(`The ${what} has the column ${quoteAll(twice)} twice. Delete one.`);

  const cellOf = (cells: string[], column: Column): string =>
    cells[keys.indexOf(columnKey(column))] ?? '';
  const isData = (cells: string[]): boolean =>
    cells.some(Boolean) &&
    !/^#(\s|$)/.test(cells[0]) &&
    cells.map(columnKey).join() !== keys.join();
  const body = [...rows.entries()].filter(([i, cells]) => i > headerIndex && isData(cells));
  const marks = new Set(
    body.flatMap(([, cells]) =>
      columns.flatMap(column => certainMark(bareNumber(cellOf(cells, column), column)))
    )
  );

  return body.map(([i, cells]) => {
    const error = (message: string): InputError =>
      new InputError(`Row ${i + 1} of the ${what}: ${message}`);
    if (cells.slice(keys.findLastIndex(Boolean) + 1).some(Boolean))
      throw error(
        'it has more cells than the header names. If its numbers have decimal commas, separate the cells with semicolons.'
      );
    const number = (column: Column): number => {
      const cell = cellOf(cells, column);
      const text = bareNumber(cell, column);
      const value = toNumber(text);
      if (!Number.isFinite(value))
        throw error(
          `${column} is ${cell ? JSON.stringify(cell.slice(0, 40)) : 'empty'}, and must be a number.`
        );
      if (MAY_BE_THOUSANDS.test(text) && marks.has(text.includes('.') ? ',' : '.'))
        throw error(
          `${column} is ${cell}, which could be either of two numbers, since other cells have another decimal mark. Use one mark, and none for thousands.`
        );
      return value;
    };
    return { rowNumber: i + 1, text: column => cellOf(cells, column), number, error };
  });
}
