import { once } from 'node:events';
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAdaptorServer } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { afterAll } from '@jest/globals';
import { Hono } from 'hono';
import { ensureViewer } from '../../src/server/viewerCache';
import { scratch } from './cli';
import { codeUnder } from './docs';

export const BETA = {
  version: '3.14.0-beta.6',
  sha512:
    'QwA0talqhh4VlUR+QgT2t8FP7NpX++4s6Z9Cp5VIcta3JMd2zGBPTp/R9t7JaX0Xi1AHAZAJxTv502R+SawaBg==',
};

const servers = [];
afterAll(() => servers.forEach(server => server.close().closeAllConnections()));

/** The two documented steps. */
function dropIn(folder: string) {
  cpSync('dist/seed-plan-plugin', join(folder, 'seed-plan-plugin'), { recursive: true });
  appendFileSync(
    join(folder, 'app-config.js'),
    codeUnder('docs/deployment.md', 'Add it to an OHIF that you already run')
  );
}

/** A site that runs a prebuilt OHIF under `base`, with its own config and its own web server. */
export async function siteWithOhif(
  dicomWeb: Hono,
  {
    release = undefined,
    base = '/',
    config: ownConfig = {},
    dataSource = {},
    addPlugin = dropIn,
  } = {}
) {
  const root = scratch();
  const folder = join(root, base);
  cpSync(await ensureViewer(() => undefined, release), folder, { recursive: true });
  // The published build is for the root. These are the paths that a build with PUBLIC_URL changes.
  for (const name of readdirSync(folder).filter(file =>
    /^(index\.html|app\.bundle\..*)$|worker|^\d+\.bundle/.test(file)
  )) {
    const text = readFileSync(join(folder, name), 'utf8');
    writeFileSync(
      join(folder, name),
      text.replace(
        name.endsWith('.html')
          ? /(href="|src="|PUBLIC_URL=")\//g
          : /(__webpack_require__\.p = "|url\()\//g,
        `$1${base}`
      )
    );
  }
  const configuration = {
    name: 'site',
    qidoRoot: '/dicom-web',
    wadoRoot: '/dicom-web',
    imageRendering: 'wadors',
    thumbnailRendering: 'wadors',
    enableStudyLazyLoad: true,
    ...dataSource,
  };
  const dataSources = [
    {
      namespace: '@ohif/extension-default.dataSourcesModule.dicomweb',
      sourceName: 'dicomweb',
      configuration,
    },
  ];
  const config = {
    routerBasename: base,
    extensions: [],
    modes: [],
    showStudyList: true,
    investigationalUseDialog: { option: 'never' },
    defaultDataSourceName: 'dicomweb',
    dataSources,
    ...ownConfig,
  };
  writeFileSync(join(folder, 'app-config.js'), `window.config = ${JSON.stringify(config)};\n`);

  addPlugin(folder);

  const app = new Hono()
    .route('/dicom-web', dicomWeb)
    .get(`${base}*`, serveStatic({ root }), serveStatic({ root: folder, path: 'index.html' }));
  const server = createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }).listen(
    0,
    '127.0.0.1'
  );
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}${base}`;
}
