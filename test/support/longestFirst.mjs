import TestSequencer from '@jest/test-sequencer';

/** Each takes minutes. In a fresh clone Jest goes by file size, and may leave one to run alone at the end. */
const LONG =
  /(package.(install|checkout)|reference.(cohort|forms|postImplant)|browser.(overlays|dropIn|treatment|images))\.test/;

export default class LongestFirst extends TestSequencer {
  async sort(tests) {
    const sorted = await super.sort(tests);
    return sorted.sort((a, b) => LONG.test(b.path) - LONG.test(a.path));
  }
}
