import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Presets, SingleBar } from 'cli-progress';
import { countOf, fixed, InputError } from '@core/base';
import { summarize } from '@core/evaluate';
import { casesCsv, cohortReport, columnsOf, type CaseOutcome } from '@core/report';
import { PRESET_NAMES, resolveSettings, type PresetName, type Settings } from '@core/settings';
import { makeRoomFor, writeFiles } from '../../files/write';
import { findCases, otherPlansIn, writePhantomCases, type Case } from '../cohort/cases';
import type { Job, JobResult } from '../cohort/planCase';
import { matchSeedFiles, parseArms, type SeedListArm } from '../cohort/seedLists';
import { columns, say, tell, warn } from '../print';
import { chosenSettings, type SettingsFlags } from '../settingsOptions';

export interface CohortFlags extends SettingsFlags {
  out: string;
  presets?: string;
  phantoms?: number;
  seeds?: string[];
}

function presetsOf({ presets, preset }: CohortFlags): PresetName[] {
  const names = presets?.split(',').map(name => name.trim()) ?? (preset ? [preset] : PRESET_NAMES);
  return [...new Set(names)].map(name => resolveSettings({ preset: name as PresetName }).preset);
}

async function runOnAllCores(jobs: Job[]): Promise<JobResult[]> {
  const bar = new SingleBar(
    {
      stream: process.stderr,
      noTTYOutput: true,
      notTTYSchedule: 10_000,
      format: '{bar} {value}/{total} plans, {eta_formatted} left',
    },
    Presets.legacy
  );
  const results: JobResult[] = [];
  let next = 0;
  const drain = async (worker: Worker): Promise<void> => {
    while (next < jobs.length) {
      const index = next++;
      worker.postMessage(jobs[index]);
      [results[index]] = (await once(worker, 'message')) as [JobResult];
      bar.increment();
    }
  };
  const workers = Array.from(
    { length: Math.min(jobs.length, availableParallelism()) },
    () => new Worker(join(__dirname, 'cohortWorker.js'))
  );
  bar.start(jobs.length, 0);
  try {
    await Promise.all(workers.map(drain));
  } finally {
    bar.stop();
    await Promise.all(workers.map(worker => worker.terminate()));
  }
  return results;
}

function meansTable(outcomes: CaseOutcome[], presets: string[]): string[] {
  const rows = columnsOf(outcomes).map(column => [
    column.label,
    ...presets.map(preset =>
      fixed(
        summarize(
          outcomes.map(outcome =>
            outcome.preset === preset && outcome.figures ? column.value(outcome.figures) : null
          )
        ).mean,
        column.decimals
      )
    ),
  ]);
  return columns([['Mean', ...presets], ...rows]);
}

function seedListJobs(
  arm: SeedListArm,
  cases: Case[],
  settings: Settings,
  outFolder: string
): Job[] {
  const { paths, unmatched } = matchSeedFiles(arm, cases);
  for (const path of unmatched) warn(`${path} is named for no case, so it was not scored.`);
  return cases.map((item, i) => ({
    ...item,
    settings,
    outFolder,
    seedList: { arm: arm.name, path: paths[i] },
  }));
}

export async function cohort(folder: string | undefined, flags: CohortFlags): Promise<void> {
  if ((folder === undefined) === (flags.phantoms === undefined))
    throw new InputError('Give either a FOLDER of cases or --phantoms N.');
  const presets = presetsOf(flags);
  const allSettings = presets.map(preset => resolveSettings(chosenSettings({ ...flags, preset })));
  const arms = parseArms(flags.seeds ?? [], flags.out);
  const armNames = arms.map(arm => arm.name);
  mkdirSync(flags.out, { recursive: true });
  const cases =
    folder === undefined
      ? writePhantomCases(join(flags.out, 'phantoms'), flags.phantoms ?? 0)
      : findCases(
          folder,
          flags.out,
          arms.map(arm => arm.folder)
        );
  const jobs = [
    ...cases.flatMap(item =>
      allSettings.map(settings => ({ ...item, settings, outFolder: flags.out }))
    ),
    ...arms.flatMap(arm => seedListJobs(arm, cases, allSettings[0], flags.out)),
  ];
  // First, so that a run which is cut short leaves no summary of plans that it has replaced.
  makeRoomFor(flags.out, ['cases.csv', 'report.html']);

  const outcomes = await runOnAllCores(jobs);
  writeFiles(
    flags.out,
    {
      'cases.csv': casesCsv(outcomes),
      'report.html': cohortReport(outcomes, presets, allSettings[0], armNames),
    },
    { inputs: [] }
  );
  const others = otherPlansIn(flags.out, outcomes);
  if (others.length)
    warn(
      `${flags.out} also holds ${countOf(others.length, 'plan')} of an earlier run, such as ${others[0]}. The tables leave them out.`
    );

  const failed = outcomes.filter(outcome => outcome.error !== null);
  new Set(failed.map(({ name, error }) => `Case ${name} was not planned: ${error}`)).forEach(warn);
  if (failed.length === outcomes.length) throw new InputError('No case could be planned.');
  say(meansTable(outcomes, [...presets, ...armNames]));
  for (const { name, preset, figures } of outcomes)
    if (figures?.verdict.caveats.length)
      warn(`Case ${name}, ${preset}: ${figures.verdict.summary}.`);
  const resumed = outcomes.filter(outcome => outcome.resumed).length;
  tell(
    `${countOf(outcomes.length - failed.length, 'plan')} (${resumed} kept from an earlier run), ${failed.length} failed. Wrote cases.csv and report.html to ${flags.out}`
  );
}
