import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, RESEARCH_NOTICE } from '@core/base';
import { encodeDicom, textOf, type Dataset } from '@core/dicom';
import { createPhantom, mriPhantom } from '@core/phantom';
import { resolveSettings } from '@core/settings';
import { implantPhantom } from '@core/workflow';
import { writeFiles, type Files } from '../../files/write';
import { createApp, listen } from '../../server/app';
import { dicomWebRoutes } from '../../server/dicomweb/routes';
import { FolderStore } from '../../server/dicomweb/store';
import { demoFolder } from '../../server/folders';
import { readPacs } from '../../server/pacs/access';
import { pacsProxy } from '../../server/pacs/proxy';
import { checkPacs } from '../../server/pacs/request';
import { ensureViewer } from '../../server/viewerCache';
import { patientOf } from '../input';
import { say, tell, warn } from '../print';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';
import { folderToServe } from '../unpackStudy';
import { CT_FOLDER, implantedFolders, writeFolders } from './phantom';

export interface ServeFlags extends SettingsFlags {
  port?: number;
  pacs?: string;
  pdf?: boolean;
}

const LISTED_STUDIES = 10;

const DEMO_SCANNER = { sliceMm: 2.5, seedBuild: 'goldWire' } as const;
/** Another patient than the first demo's, which so stays without a plan. */
const IMPLANTED_DEMO = { volumeCc: 40, scanner: DEMO_SCANNER };
const DEMO_STUDIES = [
  ['Demo study', /^PHANTOM-35-1 .*volume study/],
  ['Its MRI contours', /^PHANTOM-35-1 .*MRI/],
  ['Its CT after the implant', /^PHANTOM-35-1 .*CT/],
  ['Post-implant demo', /^PHANTOM-40-1 .*CT/],
  ['Its pre-plan', /^PHANTOM-40-1 .*volume study/],
] as const;

/** Where a study stands among the demo's. Any that was stored there since comes last. */
function demoRank(summary: Dataset): number {
  const key = `${textOf(summary, 'PatientID')} ${textOf(summary, 'StudyDescription')}`;
  const rank = DEMO_STUDIES.findIndex(([, pattern]) => pattern.test(key));
  return rank < 0 ? DEMO_STUDIES.length : rank;
}

function ensureDemo(): string {
  const folder = demoFolder();
  // The structure set is written last, so its presence means that the study is whole.
  const ensure = (into: string, last: string, make: () => Files): void => {
    if (!existsSync(join(into, last))) writeFiles(into, make(), { inputs: [] });
  };
  ensure(folder, 'rtstruct.dcm', createPhantom);
  ensure(join(folder, 'mri'), 'mri.dcm', () => ({
    'mri.dcm': encodeDicom(mriPhantom().structureSet),
  }));
  ensure(
    join(folder, CT_FOLDER),
    'rtstruct.dcm',
    () => implantPhantom({ scanner: DEMO_SCANNER }).ct
  );
  const implanted = join(folder, 'implanted');
  if (!existsSync(join(implanted, CT_FOLDER, 'rtstruct.dcm')))
    writeFolders(implanted, implantedFolders(implanted, IMPLANTED_DEMO));
  return folder;
}

export async function serve(folder: string | undefined, flags: ServeFlags): Promise<void> {
  if (folder !== undefined && flags.pacs !== undefined)
    throw new InputError('Give either a FOLDER or --pacs, not both.');
  const settings = chosenSettings(flags);
  resolveSettings(settings);
  const source =
    flags.pacs === undefined
      ? new FolderStore(folder === undefined ? ensureDemo() : folderToServe(folder), warn)
      : readPacs(flags.pacs, process.env);
  const dicomWeb = source instanceof FolderStore ? dicomWebRoutes(source) : pacsProxy(source, warn);
  const viewerFolder = await ensureViewer(tell);
  const origin = await listen(
    createApp({
      dicomWeb,
      viewerFolder,
      pluginFolder: join(__dirname, 'seed-plan-plugin'),
      site: { settings, storePdf: flags.pdf },
    }),
    flags.port
  );

  const lines = [`Seed Plan is running. ${RESEARCH_NOTICE}`];
  if (source instanceof FolderStore) {
    const studies = source.studies();
    if (folder === undefined) studies.sort(([a], [b]) => demoRank(a.summary) - demoRank(b.summary));
    if (!studies.length)
      warn(
        `There is no DICOM in ${folder}. Copy a study there and start again, or store one by STOW-RS.`
      );
    for (const [{ summary }] of studies.slice(0, LISTED_STUDIES)) {
      lines.push(
        `${(folder === undefined && DEMO_STUDIES.at(demoRank(summary))?.[0]) || patientOf(summary)}: ${origin}/seed-plan?StudyInstanceUIDs=${textOf(summary, 'StudyInstanceUID')}`
      );
    }
    lines.push(`Plans are saved in ${source.storeFolder}`);
  } else {
    // The server runs all the same, since the PACS may come back or the token be renewed.
    const fault = await checkPacs(source);
    if (fault) warn(fault);
    lines.push(
      `The PACS at ${source.root} ${fault ? 'cannot be used yet: see the warning' : 'answers'}.`
    );
  }
  say([
    ...lines,
    `All studies: ${origin}/`,
    `DICOMweb: ${origin}/dicom-web`,
    'Press Ctrl+C to stop.',
  ]);
}
