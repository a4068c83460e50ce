/**
 * One line, or a list of lines and lists. Only a list breaks a line, because a line break inside
 * a text may have come from a file, and could pass for a message of ours.
 */
export type Lines = string | readonly Lines[];

const BREAKS = /[\t-\r\x85\p{Zl}\p{Zp}]+/gu;
const CONTROLS = /[\p{Cc}\p{Bidi_Control}]/gu;

/** Text from a file must not be able to steer the terminal, or to turn the text around it. */
export function printable(lines: Lines): string {
  return typeof lines === 'string'
    ? lines.replace(BREAKS, ' ').replace(CONTROLS, '\uFFFD')
    : linesOf(lines).map(printable).join('\n');
}

function linesOf(lines: Lines): string[] {
  return typeof lines === 'string' ? [lines] : lines.flatMap(linesOf);
}

/** The same JSON, with the controls that JSON.stringify lets through written as escapes. */
export function printableJson(json: string): string {
  return json.replace(
    /[\x7f-\x9f\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    sign => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`
  );
}

/** The lines of an error's stack that follow its message. */
export function framesOf(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  return error.stack?.split('\n').slice(error.message.split('\n').length) ?? [];
}
