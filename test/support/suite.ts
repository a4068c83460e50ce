import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type { Browser, Page } from 'playwright-core';
import { scratch, serve, type Server } from './cli';
import { studyUrl } from './studies';
import { launchBrowser, Viewer } from './viewer';

/** A browser, and a server on the given files, for the tests of one file. No test may leave an uncaught error in a page. */
export function viewerSuite(
  files?: () => Record<string, Uint8Array | string>,
  { storesPdf = false } = {}
) {
  const viewers: Viewer[] = [];
  // A tab that has compiled OHIF opens it again in half the time, so one goes from test to test.
  let usedTab: Page | null = null;
  let firstVisitor: Viewer | null = null;
  const suite = {
    browser: null as Browser,
    server: null as Server,
    folder: '',
    get root() {
      return `${suite.server.origin}/dicom-web`;
    },
    /** A new browser profile. */
    async blank() {
      viewers.push(await Viewer.blank(suite.browser));
      return viewers.at(-1);
    },
    /** Goes to an address in a profile with nothing stored, and waits for nothing. */
    async goTo(url: string) {
      const viewer = usedTab ? new Viewer(usedTab) : await Viewer.blank(suite.browser);
      usedTab = null;
      firstVisitor ??= viewer;
      viewers.push(viewer);
      await viewer.page.goto(url);
      return viewer;
    },
    visit: (studyUid: string) => suite.goTo(studyUrl(suite.server, studyUid)),
    async open(studyUid: string) {
      const viewer = await suite.visit(studyUid);
      await viewer.ready();
      return viewer;
    },
  };
  beforeAll(async () => {
    suite.browser = await launchBrowser();
    // A PDF costs each save two seconds, and would take a reply that a test has spoilt for a plan.
    const flags = storesPdf ? [] : ['--no-pdf'];
    if (files) suite.server = await serve([(suite.folder = scratch(files())), ...flags]);
  });
  afterEach(async () => {
    const errors = viewers.flatMap(viewer => viewer.pageErrors);
    const kept = firstVisitor?.page.isClosed() ? null : firstVisitor;
    firstVisitor = null;
    for (const viewer of viewers.splice(0))
      if (viewer === kept) usedTab = await viewer.wipe();
      else await viewer.page.context().close();
    expect(errors).toEqual([]);
  });
  afterAll(() => Promise.all([suite.browser?.close(), suite.server?.stop()]));
  return suite;
}
