/** HTML or SVG that is safe to insert as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | Content[];

/** One of these in a name would turn the text after it back to front. */
export function withoutBidiControls(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, '');
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  return withoutBidiControls(String(content)).replace(
    /[&<>"']/g,
    character => `&#${character.charCodeAt(0)};`
  );
}

/** A template in which every value is escaped, unless it is itself markup. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.reduce((text, next, i) => text + render(values[i - 1]) + next));
}

export function table(header: Content[], rows: Content[][], className = ''): Markup {
  const cells = (row: Content[]): Markup[] => row.map(cell => markup`<td>${cell}</td>`);
  const head =
    header.length > 0 &&
    markup`<thead><tr>${header.map(cell => markup`<th>${cell}</th>`)}</tr></thead>`;
  return markup`<table class="${className}">${head}<tbody>${rows.map(row => markup`<tr>${cells(row)}</tr>`)}</tbody></table>`;
}
