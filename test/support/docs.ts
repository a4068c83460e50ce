import { readFileSync } from 'node:fs';

/** The code block that follows a heading in a page of the manual. */
export function codeUnder(page: string, heading: string, index = 0) {
  const [, section] = readFileSync(page, 'utf8').split(`# ${heading}\n`);
  return [...section.matchAll(/```\w+\n([^]*?)```/g)][index][1];
}
