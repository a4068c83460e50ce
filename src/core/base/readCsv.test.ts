import { readCsv } from './readCsv';

const LAYOUT = { what: 'list', required: ['x_mm', 'y_mm'], optional: ['name'] };
const read = file => readCsv(file, LAYOUT).map(row => [row.number('x_mm'), row.number('y_mm')]);
const PLAIN = 'x_mm,y_mm\n1.5,-2\n0,1234.25\n';

test.each([
  ['commas', PLAIN],
  ['semicolons and decimal commas', 'x_mm;y_mm\r\n1,5;-2\r\n0;1234,25'],
  ['quoted decimal commas', '"x_mm","y_mm"\n"1,5","-2"\n"0","1234,25"'],
  ['tabs and old line ends', 'x_mm\ty_mm\r1.5\t-2\r0\t1234.25\r'],
  ['another order and case', 'Note;Y (mm);X MM\na;-2;1,500\n;1.234,25;0'],
  ['a title and empty rows', 'sep=;\nSeeds, 3 May;;\n;;\n;x_mm;y_mm;\n\n;1.5;-2;\n;;\n;0;1234.25;'],
  ['typed signs and units', 'x_mm, y_mm\n+1.5 mm, \u22122\n# a note\n-0, "1234.25"'],
  ['a repeated header', 'x_mm,y_mm\n1.5,-2\nx_mm,y_mm\n0,"1,234.25"'],
  ['a byte-order mark', Buffer.from(`\ufeff${PLAIN}`)],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(`Müller\n${PLAIN}`, 'latin1')],
])('a table with %s gives the same numbers', (_name, file) => {
  expect(read(file)).toEqual([
    [1.5, -2],
    [0, 1234.25],
  ]);
});

test.each([
  ['', /is empty/],
  ['1,2', /no header row/],
  ['x_mm,y_cm\n1,2', /no column "y_mm"/],
  ['x_mm,y_mm,X (mm)\n1,2,3', /"x_mm" twice/],
  ['x_mm,y_mm\n1,5,2,5', /Row 2 .* more cells/],
  ['Title\nx_mm,y_mm\n\n1,', /Row 4 .* y_mm is empty/],
  ['x_mm,y_mm\n1,2 cm', /Row 2 .* y_mm is "2 cm"/],
  ['x_mm,y_mm\n#N/A,2', /Row 2 .* x_mm is "#N\/A"/],
  ['x_mm,y_mm\n1,1e999', /Row 2 .* must be a number/],
  ['x_mm;y_mm\n1,5;2\n1.234;2', /Row 3 .* either of two numbers/],
  [Buffer.from('PK\x03\x04'), /workbook/],
])('%j is refused, with the cause', (file, message) => {
  expect(() => read(file)).toThrow(message);
});

test('an optional column is read as text, and is empty where it is absent', () => {
  const names = file => readCsv(file, LAYOUT).map(row => row.text('name'));
  expect([names('NAME,x_mm,y_mm\n"a, b",1,2'), names('x_mm,y_mm\n1,2')]).toEqual([['a, b'], ['']]);
});
