import { mkdirSync, readFileSync } from 'node:fs';
import { chromium, type Browser, type Page } from 'playwright-core';
import { findBrowser } from '../../scripts/findProgram.mjs';

const SCREEN = { width: 1366, height: 768 };

export function launchBrowser() {
  return chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  });
}

/** The real viewer in a browser profile of its own, driven as a user would. */
export class Viewer {
  readonly requests: string[] = [];
  readonly pageErrors: string[] = [];

  constructor(readonly page: Page) {
    page.setDefaultTimeout(Number(process.env.WAIT_MS ?? 60_000));
    page.on('request', request => this.requests.push(request.url()));
    page.on('pageerror', error => this.pageErrors.push(String(error.stack ?? error)));
  }

  static async blank(browser: Browser) {
    return new Viewer(await (await browser.newContext({ viewport: SCREEN })).newPage());
  }

  /** Gives up the tab for another test: empty, with nothing stored, routed or listened for. */
  async wipe() {
    const { page } = this;
    await page.removeAllListeners(undefined, { behavior: 'ignoreErrors' });
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    // At the last moment, so that the page cannot store anything afterwards.
    await page.evaluate(() =>
      addEventListener('pagehide', () => [localStorage, sessionStorage].forEach(s => s.clear()))
    );
    await page.goto('about:blank');
    await page.setViewportSize(SCREEN);
    return page;
  }

  /** Waits until the images are up, with their contours. */
  async ready() {
    await this.drawn('contour-target');
    await this.page.waitForLoadState('networkidle');
    // The slice at mid-gland may still be queued behind others.
    await this.page.waitForFunction(() => {
      const shown = window.services.cornerstoneViewportService.getCornerstoneViewport('transverse');
      const image = shown.getCornerstoneImage?.() ?? shown.getResolvedView().state.image;
      return image.imageId === shown.getCurrentImageId();
    });
    await this.settle();
  }

  async openFromStudyList(textInRow: string, mode: string) {
    await this.page.getByRole('cell', { name: textInRow }).click();
    await this.page.getByRole('button', { name: mode, exact: true }).click();
  }

  /** Turns the wheel over the image, and waits for the next slice. */
  async scroll(direction: number) {
    const [, , before] = await this.focalPoint();
    await this.page
      .locator('[data-viewport-uid="transverse"]')
      .hover({ position: { x: 60, y: 200 } });
    await this.page.mouse.wheel(0, 100 * direction);
    await this.page.waitForFunction(z => {
      const shown = window.services.cornerstoneViewportService.getCornerstoneViewport('transverse');
      const camera = shown.getCamera?.() ?? shown.getResolvedView().toICamera();
      return Math.abs(camera.focalPoint[2] - z) > 0.1;
    }, before);
    await this.settle();
  }

  async scrollTo(z: number) {
    const away = async () => Math.abs((await this.focalPoint())[2] - z);
    for (let direction = 1, before = await away(); before > 0.1; before = await away()) {
      await this.scroll(direction);
      if ((await away()) > before) direction = -direction;
    }
  }

  get panel() {
    return this.page.getByRole('region', { name: 'Seed Plan' });
  }

  button(name: string | RegExp) {
    return this.panel.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.panel.getByLabel(label, { exact: true });
  }

  async type(label: string, text: string) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  /** Opens a tab, also one that the plan's stage keeps under More. */
  async tab(name: string) {
    const tab = this.panel.getByRole('tab', { name });
    const more = this.button('More tabs').and(this.panel.getByTitle(name));
    await tab.or(more).click();
    await tab.click();
  }

  /** It starts closed in a study with one series of images. */
  openSeriesList() {
    return this.page.locator('[data-cy="side-panel-header-left"]').click();
  }

  tool(id: string) {
    return this.page.locator(`[data-cy="${id}"]`).first().click();
  }

  /** Waits until the panel shows a text. */
  shows(text: string | RegExp) {
    return this.panel.getByText(text).first().waitFor();
  }

  status() {
    return this.panel.getByRole('status').innerText();
  }

  async table(name: string) {
    const table = this.panel.getByRole('table', { name, exact: true });
    await table.waitFor();
    return table.evaluate((element: HTMLTableElement) =>
      [...element.tBodies[0].rows].map(row => [...row.cells].map(cell => cell.innerText.trim()))
    );
  }

  overlay(id: string, viewport = 'transverse') {
    return this.page.locator(`[data-viewport-uid="${viewport}"] [data-id="${id}"]`);
  }

  drawn(id: string, viewport = 'transverse') {
    return this.overlay(id, viewport).first().waitFor({ state: 'attached' });
  }

  /** Lets the image and its overlays be drawn again. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
  }

  async optimize() {
    await this.button('Optimize').click();
    await this.page.waitForFunction(
      () => !window.services.seedPlanService.session.state.search.optimizing
    );
    await this.shows(/seeds in \d+ needles/);
    await this.settle();
  }

  async save() {
    const before = await this.storedPlanUid();
    await this.button('Save to PACS').click();
    return this.savedAfter(before);
  }

  storedPlanUid() {
    return this.page.evaluate(
      () =>
        window.services.seedPlanService.session.state.review.stored?.header.sopInstanceUid ?? null
    );
  }

  async savedAfter(previousUid: string | null) {
    await this.page.waitForFunction(previous => {
      const { stored, pendingSave } = window.services.seedPlanService.session.state.review;
      return stored && stored.header.sopInstanceUid !== previous && !pendingSave;
    }, previousUid);
    return this.storedPlanUid();
  }

  plan() {
    return this.page.evaluate(() => window.services.seedPlanService.session.state.work.plan);
  }

  seeds() {
    return this.page.evaluate(() => window.services.seedPlanService.session.derived.seeds);
  }

  async download(button: string) {
    const [file] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(button).click(),
    ]);
    return readFileSync(await file.path());
  }

  /** The patient coordinates at the middle of a viewport. */
  focalPoint(viewport = 'transverse'): Promise<number[]> {
    return this.page.evaluate(id => {
      const shown = window.services.cornerstoneViewportService.getCornerstoneViewport(id);
      return [...(shown.getCamera?.() ?? shown.getResolvedView().toICamera()).focalPoint];
    }, viewport);
  }

  /** Where on the page Cornerstone shows a point of the patient. */
  onPage(point: number[], viewport = 'transverse'): Promise<[number, number]> {
    return this.page.evaluate(
      ([id, world]) => {
        const shown = window.services.cornerstoneViewportService.getCornerstoneViewport(id);
        const [x, y] = shown.worldToCanvas(world);
        const { left, top } = shown.element.getBoundingClientRect();
        return [left + x, top + y];
      },
      [viewport, point]
    );
  }

  async drag(from: [number, number], to: [number, number]) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
    await this.settle();
  }

  screenshot(name: string) {
    mkdirSync('test-output', { recursive: true });
    return this.page.screenshot({ path: `test-output/${name}.png` });
  }
}
