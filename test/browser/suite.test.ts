import { viewerSuite } from '../support/suite';

const suite = viewerSuite(() => ({}));

test.each([1, 2, 3])('test %d finds nothing that an earlier one left in the tab', async () => {
  const { page } = await suite.goTo(`${suite.server.origin}/app-config.js`);
  expect(
    await page.evaluate(async () => [
      localStorage.length + sessionStorage.length,
      innerHeight,
      (await fetch('/dicom-web/studies')).status,
    ])
  ).toEqual([0, 768, 200]);
  await page.evaluate(() => [localStorage, sessionStorage].forEach(s => s.setItem('left', '1')));
  await page.setViewportSize({ width: 400, height: 300 });
  await page.route('**/studies', route => route.fulfill({ status: 500 }));
});
