import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type { Browser } from 'playwright-core';
import { scratch, serve, type Server } from './cli';
import { studyUrl } from './studies';
import { launchBrowser, Viewer } from './viewer';

/** A browser, and a server on the given files, for the tests of one file. No test may leave an uncaught error in a page. */
export function viewerSuite(files?: () => Record<string, Uint8Array | string>) {
  const viewers: Viewer[] = [];
  const suite = {
    browser: null as Browser,
    server: null as Server,
    folder: '',
    get root() {
      return `${suite.server.origin}/dicom-web`;
    },
    async blank() {
      viewers.push(await Viewer.blank(suite.browser));
      return viewers.at(-1);
    },
    /** Goes to a study, and waits for nothing. */
    async visit(studyUid: string) {
      const viewer = await suite.blank();
      await viewer.page.goto(studyUrl(suite.server, studyUid));
      return viewer;
    },
    async open(studyUid: string) {
      const viewer = await suite.visit(studyUid);
      await viewer.ready();
      return viewer;
    },
  };
  beforeAll(async () => {
    suite.browser = await launchBrowser();
    if (files) suite.server = await serve([(suite.folder = scratch(files()))]);
  });
  afterEach(async () => {
    const errors = viewers.flatMap(viewer => viewer.pageErrors);
    await Promise.all(viewers.splice(0).map(viewer => viewer.page.context().close()));
    expect(errors).toEqual([]);
  });
  afterAll(() => Promise.all([suite.browser?.close(), suite.server?.stop()]));
  return suite;
}
