import type { ContentText } from 'pdfmake/interfaces';

/** A longer word would widen its table beyond the page, so it may break anywhere. */
const LONG_WORD = /(\S{20,})/u;
const LACKING = '□';
const RIGHT_TO_LEFT = '[\\p{Script=Hebrew}\\p{Script=Arabic}\\p{Script=Nko}]';
/** From one such letter to the last that only spaces, marks and punctuation part from it. */
const RIGHT_TO_LEFT_RUN = new RegExp(
  `((?=\\p{L})${RIGHT_TO_LEFT}(?:[\\p{M} ,.'-]*(?=\\p{L})${RIGHT_TO_LEFT})*\\p{M}*)`,
  'u'
);

/** Makes text fit for the font, and remembers whether any did not. */
export class Lettering {
  private hasLacked = false;

  constructor(private readonly isInFont: (character: string) => boolean) {}

  /** Control characters go, and a character that the font lacks becomes a box. */
  spell(text: string): string {
    return text.normalize().replace(/[^ -~]/gu, character => {
      if (/\p{Cc}/u.test(character)) return ' ';
      if (/\p{Bidi_Control}/u.test(character)) return '';
      if (this.isInFont(character)) return character;
      this.hasLacked = true;
      return LACKING;
    });
  }

  /** The library sets words from left to right, so words that run the other way are joined into one. */
  splitIntoRuns(text: string): ContentText[] {
    const breakable = (run: string): ContentText[] =>
      run
        .split(LONG_WORD)
        .map((part, i) => (i % 2 ? { text: part, wordBreak: 'break-all' } : { text: part }));
    return this.spell(text)
      .split(RIGHT_TO_LEFT_RUN)
      .flatMap((run, i) =>
        i % 2 ? { text: run.replaceAll(' ', '\u00a0').replaceAll('-', '\u2011') } : breakable(run)
      )
      .filter(run => run.text);
  }

  get lackNote(): string | null {
    return this.hasLacked
      ? `${LACKING} stands for a character that this PDF's font lacks. Identify the patient by the ID. The HTML report shows every script.`
      : null;
  }
}
