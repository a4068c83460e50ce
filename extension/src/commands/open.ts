import { InputError } from '@core/base';
import { afterImplant, structuresFingerprint } from '@core/implant';
import {
  checkSameFrame,
  openingWarnings,
  readRtDose,
  readRtPlan,
  structureSetWarnings,
  type OpenedPlan,
  type StoredDose,
} from '@core/rt';
import { displayDateTime, type Dataset } from '@core/dicom';
import { describeCounts } from '@core/report';
import { mergeInputs, resolveSettings } from '@core/settings';
import { choicesOfPlan } from '@core/workflow';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from '../service/Session';
import type { Changes } from '../service/state';
import type { NamedPlan } from '../service/state/comparison';
import type { Entry } from '../service/state/study';
import { storedAs } from '../service/storedAs';
import { showImagesOfStructures } from '../viewport/navigate';
import { askBeforeLosing } from './ask';
import { forgetOtherAnatomy, forgetTradeOff } from './forget';
import { clearHistory, replaceWork, requireIdle } from './history';
import { entryFor, fetchStructures, studyCommands } from './study';

export function describeEntry({ label, date, time }: Entry): string {
  return [label, displayDateTime(date, time)].filter(Boolean).join(', ');
}

/** Another system's plan is judged by this site's goals, and may name any of the site's own models. */
export function readWithSiteModels(session: Session, dataset: Dataset): OpenedPlan {
  const { settings, seedModels } = session.site;
  const readings = [settings.customSource, ...seedModels].map(customSource =>
    readRtPlan(
      dataset,
      resolveSettings(
        mergeInputs(settings, { source: customSource?.id ?? settings.source, customSource })
      )
    )
  );
  return readings.find(reading => !reading.plan.assumptions?.source) ?? readings[0];
}

async function fetchPlan(session: Session, uid: string): Promise<OpenedPlan> {
  return readWithSiteModels(
    session,
    await retrieveDataset(session, entryFor(session, uid).instance)
  );
}

async function fetchDose(session: Session, uid: string): Promise<StoredDose> {
  return readRtDose(await retrieveDataset(session, entryFor(session, uid).instance));
}

/** Shows a plan with the structure set that it refers to, if the study has that one. */
export async function showPlan(
  session: Session,
  { plan, ...origin }: OpenedPlan,
  isStored: boolean,
  signal: AbortSignal
): Promise<void> {
  const { header } = origin;
  const isHere = session.state.study.entries.some(entry => entry.uid === header.structureSetUid);
  const switching =
    isHere && header.structureSetUid !== session.state.study.structures?.set.sopInstanceUid;
  const structures = switching
    ? await fetchStructures(session, header.structureSetUid)
    : session.state.study.structures;
  signal.throwIfAborted();
  if (!structures)
    throw new InputError(
      `The plan cannot be evaluated without structures. ${session.state.study.structuresProblem ?? 'They are still loading.'}`
    );
  const { sopInstanceUid, rois } = structures.set;
  const frameOfReferenceUid =
    rois.find(roi => roi.frameOfReferenceUid === header.frameOfReferenceUid)?.frameOfReferenceUid ??
    rois.at(0)?.frameOfReferenceUid ??
    '';
  checkSameFrame('RT Plan', header.frameOfReferenceUid, frameOfReferenceUid);

  await askBeforeLosing(session, { plan: true, contours: switching }, 'Discard and open');
  signal.throwIfAborted();
  session.cancel('structures');
  const context: Changes = {
    study: {
      structures,
      structuresProblem: null,
      shownStructureSetUid: sopInstanceUid,
      wantedStructureSetUid: sopInstanceUid,
      roles: choicesOfPlan(plan, structures.set) ?? (switching ? {} : session.state.study.roles),
    },
    review: {
      stored: isStored ? storedAs(header, plan, null) : null,
      storedDose: null,
    },
    search: { lastOptimized: null },
    // An implant of ours names its own pre-plan.
    ...(afterImplant(plan)?.detection?.isOurs && { postImplant: { prePlan: null } }),
    ...(switching ? forgetOtherAnatomy(session) : forgetTradeOff(session)),
  };
  replaceWork(session, { settings: plan.settings, plan, origin, frameOfReferenceUid }, context);
  const { anatomy } = session.derived;
  if (isStored && anatomy)
    session.update({
      review: { stored: storedAs(header, plan, structuresFingerprint(anatomy)) },
    });
  session.updateView({ selected: null, tab: 'Plan' });
  if (switching) showImagesOfStructures(session);
}

async function openDose(session: Session, { uid }: { uid: string }): Promise<void> {
  const signal = session.begin('dose');
  const storedDose = await fetchDose(session, uid);
  signal.throwIfAborted();
  const { anatomy } = session.derived;
  if (anatomy)
    checkSameFrame(
      'RT Dose',
      storedDose.frameOfReferenceUid || 'none',
      anatomy.frameOfReferenceUid
    );
  session.update({ review: { storedDose } });
}

async function openPlan(session: Session, { uid }: { uid: string }): Promise<void> {
  requireIdle(session);
  session.cancel('dose');
  const signal = session.begin('open');
  const opened = await fetchPlan(session, uid);
  await showPlan(session, opened, true, signal);
  // Our own dose would only repeat the lines; another system's is the check.
  const dose = session.state.study.entries.find(
    entry => entry.kind === 'RTDOSE' && entry.planUid === uid
  );
  if (dose && opened.plan.kind === 'found' && !opened.plan.detection)
    await openDose(session, { uid: dose.uid });
}

export function keepToCompare(session: Session, other: NamedPlan): void {
  const { kept } = session.state.comparison;
  session.update({
    comparison: { kept: [...kept, other], compared: { ...other, key: `kept-${kept.length}` } },
  });
}

export const openCommands = {
  openPlan,
  openDose,

  /** Opens the plan that was open before a reload, once it and its structures have arrived. */
  async reopenPlan(session: Session): Promise<void> {
    const { review, study, work } = session.state;
    const uid = review.reopenUid;
    const hasArrived =
      study.entries.some(entry => entry.uid === uid) &&
      study.structures?.source?.uid === study.wantedStructureSetUid;
    if (!uid || !(hasArrived || work.plan)) return;
    session.update({ review: { reopenUid: null } });
    if (work.plan) return;
    await openPlan(session, { uid });
    clearHistory();
  },

  async openObject(session: Session, { uid }: { uid: string }): Promise<void> {
    const { chooseStructureSet } = studyCommands;
    const open = {
      RTSTRUCT: chooseStructureSet,
      SEG: chooseStructureSet,
      RTPLAN: openPlan,
      RTDOSE: openDose,
    };
    await open[entryFor(session, uid).kind](session, { uid });
  },

  closeDose(session: Session): void {
    session.update({ review: { storedDose: null } });
  },

  async closePlan(session: Session): Promise<void> {
    await askBeforeLosing(session, { plan: true, contours: false }, 'Discard and close');
    const { settings, plan } = session.state.work;
    replaceWork(
      session,
      {
        plan: null,
        origin: null,
        stated: [],
        // The loaded needles were those of that plan.
        settings:
          plan?.kind === 'template'
            ? { ...settings, rules: { ...settings.rules, onlyLoadedNeedles: false } }
            : session.site.settings,
      },
      { review: { stored: null, storedDose: null } }
    );
  },

  keepPlan(session: Session): void {
    const plan = session.requirePlan();
    keepToCompare(session, {
      label: `Kept ${session.state.comparison.kept.length + 1}: ${describeCounts(plan)}`,
      plan,
      frameOfReferenceUid: session.state.work.frameOfReferenceUid,
      warnings: [],
    });
  },

  /** `key` is "kept-N", a stored plan's UID, or empty for none. */
  async compareWith(session: Session, { key }: { key: string }): Promise<void> {
    const signal = session.begin('compare');
    if (!key) return session.update({ comparison: { compared: null } });
    const anatomy = session.requireAnatomy();
    const kept = session.state.comparison.kept.find((_, index) => key === `kept-${index}`);
    if (kept) {
      checkSameFrame('kept plan', kept.frameOfReferenceUid, anatomy.frameOfReferenceUid);
      return session.update({ comparison: { compared: { ...kept, key } } });
    }
    const opened = await fetchPlan(session, key);
    signal.throwIfAborted();
    const { plan, header } = opened;
    checkSameFrame('RT Plan', header.frameOfReferenceUid, anatomy.frameOfReferenceUid);
    const warnings = [
      ...openingWarnings(opened),
      ...Object.values(plan.assumptions ?? {}),
      ...structureSetWarnings({ header, plan: { ...plan, structures: null } }, anatomy),
    ];
    session.update({
      comparison: {
        compared: {
          key,
          label: describeEntry(entryFor(session, key)),
          plan,
          frameOfReferenceUid: anatomy.frameOfReferenceUid,
          warnings,
        },
      },
    });
  },
};
