import type { SettingsInput } from '@core/settings';

export const PLUGIN_PATH = '/seed-plan-plugin';
export const DICOM_WEB_PATH = '/dicom-web';

/** The `seedPlan` entry of OHIF's configuration. */
export interface Site {
  settings: SettingsInput;
  storePdf?: boolean;
}

/** OHIF's app-config.js. It names this server and no other. */
export function appConfigScript(site: Site): string {
  const config = {
    routerBasename: '/',
    extensions: [],
    modes: [],
    showStudyList: true,
    showLoadingIndicator: true,
    showWarningMessageForCrossOrigin: false,
    maxNumberOfWebWorkers: 3,
    // The panel carries the notice for good, where this dialog would cover the image.
    investigationalUseDialog: { option: 'never' },
    defaultDataSourceName: 'dicomweb',
    dataSources: [
      {
        namespace: '@ohif/extension-default.dataSourcesModule.dicomweb',
        sourceName: 'dicomweb',
        configuration: {
          name: 'pacs',
          friendlyName: 'PACS',
          qidoRoot: DICOM_WEB_PATH,
          wadoRoot: DICOM_WEB_PATH,
          imageRendering: 'wadors',
          thumbnailRendering: 'wadors',
          enableStudyLazyLoad: true,
          qidoSupportsIncludeField: true,
          supportsWildcard: true,
          omitQuotationForMultipartRequest: true,
        },
      },
      {
        namespace: '@ohif/extension-default.dataSourcesModule.dicomlocal',
        sourceName: 'dicomlocal',
        configuration: { friendlyName: 'Local files' },
      },
    ],
    seedPlan: site,
  };
  return `window.config = async ohif => {
  const { withSeedPlan } = await import('${PLUGIN_PATH}/host.js');
  return withSeedPlan(${JSON.stringify(config)}, ohif);
};
`;
}
