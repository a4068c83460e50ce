import { Command, CommanderError, Option } from 'commander';
import { messageOf, MissingChoice, RESEARCH_NOTICE, VERSION } from '@core/base';
import { explainFileError } from '../files/fileErrors';
import { expandWildcards } from '../files/wildcards';
import { evaluate } from './commands/evaluate';
import { inspect } from './commands/inspect';
import { plan } from './commands/plan';
import { tell } from './print';
import { REPEATABLE, warnOfRepeatedFlags } from './repeatedFlags';
import { collect, parseNumber, withSettingsOptions } from './settingsOptions';
import { framesOf } from './terminal';

const BAD_INPUT = 2;

const program = new Command('seed-plan')
  .description(`Plans and checks LDR prostate seed implants. ${RESEARCH_NOTICE}`)
  .version(VERSION)
  .configureOutput({ outputError: text => tell(text.trimEnd()) })
  .exitOverride();

program.hook('preAction', (_program, command) => {
  if (command.registeredArguments.at(0)?.name() === 'input')
    command.processedArgs[0] = expandWildcards(command.processedArgs[0] as string[]);
});

function readingCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<input...>', 'DICOM files or folders')
    .option('--json', 'print JSON')
    .option('--patient <id>', 'which patient, if the input holds several');
}

const STRUCTURE_SET = [
  '--structure-set <file>',
  'which RTSTRUCT or DICOM SEG, if there are several: its file, label or UID',
] as const;

const PRE_PLAN = [
  '--pre-plan <path>',
  'the RT Plan to compare the implant with, or a folder with it and its RTSTRUCT',
] as const;

const PDF = ['--pdf', 'also write the report as report.pdf, and as report.dcm for a PACS'] as const;

/** Keeps the other commands quick to start. */
function loadedOnUse<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => void | Promise<void>>
): (...args: Args) => Promise<void> {
  return async (...args) => (await load())(...args);
}

withSettingsOptions(
  program
    .command('serve')
    .description('run the viewer on a folder, a PACS or a demo study')
    .argument('[folder]', 'DICOM files to serve, or a zip file of them')
    .option('--port <n>', 'the port on 127.0.0.1 (default: 3000, or a free one)', parseNumber)
    .option('--pacs <url>', 'the DICOMweb root of a PACS')
    .option('--no-pdf', 'store no PDF report with each plan')
).action(loadedOnUse(async () => (await import('./commands/serve')).serve));

withSettingsOptions(readingCommand('inspect', 'list ROIs, volumes, roles and plans')).action(
  inspect
);

withSettingsOptions(
  readingCommand('plan', 'plan an implant')
    .requiredOption('--out <dir>', 'where to write the plan, dose, seed list and report')
    .option(...PDF)
    .option(...STRUCTURE_SET)
).action(plan);

withSettingsOptions(
  readingCommand('evaluate', 'recompute an RT Plan or plan.json, and compare it with its RT Dose')
    .option('--out <dir>', 'also write a report, seed list and DVH; with --seeds, a plan')
    .option(...STRUCTURE_SET)
    .option('--plan <file>', 'which RT Plan, if there are several')
    .option('--seeds <file>', 'a CSV of seeds to score in place of an RT Plan')
    .option(...PDF)
    .option('--dose <file>', 'which RT Dose, if there are several')
    .option(...PRE_PLAN)
).action(evaluate);

withSettingsOptions(
  readingCommand('replan', 'plan the rest of an implant around the needles that are in')
    .requiredOption('--implanted <file>', 'a CSV with needle, left_mm, posterior_mm and deeper_mm')
    .requiredOption('--out <dir>', 'where to write the plan, dose, seed list and report')
    .option(...PDF)
    .option('--loaded-only', 'use only needles that are loaded already')
    .option(...STRUCTURE_SET)
    .option('--plan <file>', 'which RT Plan, if there are several')
).action(loadedOnUse(async () => (await import('./commands/replan')).replan));

withSettingsOptions(
  readingCommand('find-seeds', 'find the seeds on a post-implant CT, and report their dose')
    .requiredOption('--out <dir>', 'where to write the plan, dose, seed list and report')
    .option(...PDF)
    .option('--count <n>', 'how many seeds were implanted, to check against', parseNumber)
    .option(...PRE_PLAN)
    .option(...STRUCTURE_SET)
    .option('--series <uid>', 'which CT, if there are several: its UID or description')
    .option('--plan <file>', 'which RT Plan to compare with seed by seed, if there are several')
).action(loadedOnUse(async () => (await import('./commands/findSeeds')).findSeedsCommand));

withSettingsOptions(
  program
    .command('cohort')
    .description('plan every case with each preset, and compare them')
    .argument('[folder]', 'cases: sub-folders of DICOM or masks, or RTSTRUCT or SEG files')
    .requiredOption('--out <dir>', 'where to write; an interrupted run resumes here')
    .option('--presets <names>', 'separated by commas (default: all)')
    .option(
      '--seeds <[NAME=]folder>',
      `a further arm: a CSV of seeds for each case; ${REPEATABLE}`,
      collect
    )
    .option('--phantoms <n>', 'use this many generated glands in place of a folder', parseNumber)
).action(loadedOnUse(async () => (await import('./commands/cohort')).cohort));

readingCommand('share', 'write the structure sets, plans and doses under a new ID, de-identified')
  .requiredOption('--id <text>', 'the ID and name that the case gets')
  .requiredOption('--out <dir>', 'a new or empty folder')
  .action(loadedOnUse(async () => (await import('./commands/share')).share));

program
  .command('phantom')
  .description('write a synthetic ultrasound study with its RTSTRUCT')
  .requiredOption('--out <dir>', 'where to write')
  .option('--volume <cc>', "the gland's volume (default: 35)", parseNumber)
  .option('--random-seed <n>', 'varies the shape and the speckle (default: 1)', parseNumber)
  .option('--mri', 'also write its gland and a lesion as outlined on MRI, with a registration')
  .option('--stills', 'also write its images as a scanner exports them, with no positions')
  .option('--post-implant', 'also write its plan, and a CT of that plan as implanted')
  .option('--pixel <mm>', "the CT's pixel size (default: 0.5)", parseNumber)
  .option('--slice <mm>', "the CT's slice thickness (default: 2)", parseNumber)
  .action(loadedOnUse(async () => (await import('./commands/phantom')).phantom));

program
  .command('import')
  .description('make an RTSTRUCT of NIfTI, NRRD or MetaImage masks')
  .argument(
    '<NAME=FILE[:LABEL]...>',
    'a structure, its file, and its labels there, such as 1,2; or a .seg.nrrd file'
  )
  .requiredOption('--out <dir>', 'where to write rtstruct.dcm')
  .option('--patient <id>', "the patient ID to give it (default: the first file's folder)")
  .option('--images <path>', 'the DICOM images that the masks were drawn on, whose study they join')
  .option('--series <uid>', 'which images, if there are several series: their UID or description')
  .action(loadedOnUse(async () => (await import('./commands/import')).importCommand));

readingCommand('stack', "place a scanner's stepped ultrasound images in the patient")
  .requiredOption('--step <mm>', 'how far the probe moved from one image to the next', parseNumber)
  .addOption(
    new Option('--first <end>', 'where the first image was taken')
      .choices(['base', 'apex'])
      .makeOptionMandatory()
  )
  .requiredOption('--out <dir>', 'where to write the new series')
  .option(
    '--leave-out <numbers>',
    `images that are no step, such as 1,4-6; ${REPEATABLE}`,
    (list: string, earlier: string[] = []) => [...earlier, list]
  )
  .option('--series <uid>', 'which series, if there are several: its UID, number or description')
  .action(loadedOnUse(async () => (await import('./commands/stack')).stack));

program
  .command('transfer')
  .description('bring an ROI, such as a lesion on MRI, into another structure set')
  .argument('<input...>', 'DICOM files or folders, with any spatial registration (REG)')
  .requiredOption('--roi <name>', 'the ROI to bring over: its name or number')
  .requiredOption('--from <file>', 'the RTSTRUCT or SEG that has it: its file, label or UID')
  .requiredOption('--to <file>', 'the RTSTRUCT or SEG to add it to')
  .requiredOption('--out <dir>', 'where to write rtstruct.dcm')
  .option('--fit', 'fit the two glands, even where there is a registration')
  .option('--from-gland <name>', 'which ROI of --from is the gland, if it is not found')
  .option('--to-gland <name>', 'which ROI of --to is the gland, if it is not found')
  .option('--json', 'print JSON')
  .action(loadedOnUse(async () => (await import('./commands/transfer')).transfer));

program.commands.forEach(warnOfRepeatedFlags);

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  try {
    const [first, ...rest] = explainFileError(error).lines;
    const flags = error instanceof MissingChoice ? ` To do so here, give ${error.flags}.` : '';
    tell([`Error: ${first}${flags}`, rest]);
    return BAD_INPUT;
  } catch {
    tell([`Seed Plan failed, through a fault of its own: ${messageOf(error)}`, framesOf(error)]);
    return 1;
  }
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : 1)
);

program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
