import {
  withChosenStructures,
  type StructureChoices,
  buildAnatomy,
  type Anatomy,
  type RoleChoices,
  type StructureSet,
} from '@core/anatomy';
import { InputError, memoizeLast } from '@core/base';
import { buildCase, findApprovalStatus, withSuccessor, type Case } from '@core/case';
import type { PlanHeader, StoredDose } from '@core/rt';
import { fieldOfGrid, type DoseField } from '@core/dose';
import {
  compareDose,
  createEvaluator,
  dvhsOfField,
  evaluate,
  type Displacement,
  type DoseComparison,
  type Dvhs,
  type Evaluation,
} from '@core/evaluate';
import {
  whyNoDose,
  closedHoles,
  type Hole,
  onTemplate,
  type Needle,
  doseFieldOf,
  placeTemplate,
  seedsOf,
  stageOf,
  structuresFingerprint,
  findViolations,
  type PlacedSeed,
  type Plan,
  type Stage,
  type Template,
  type Violation,
} from '@core/implant';
import { structureChoicesOf, type Settings, roleChoicesOf } from '@core/settings';
import type { State } from './state';
import { planFingerprint, reviewedFingerprint } from './storedAs';

type Attempt<Value> =
  { value: Value; problem?: undefined } | { value?: undefined; problem: string };

function attempt<Value>(compute: () => Value): Attempt<Value> {
  try {
    return { value: compute() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

/** What follows from the state. Each value is worked out once, and again only when its inputs change. */
export class Derived {
  private readonly tryAnatomy = memoizeLast((set: StructureSet, roles: string, choices: string) =>
    attempt(() =>
      withChosenStructures(
        buildAnatomy(set, JSON.parse(roles) as RoleChoices),
        set.rois,
        JSON.parse(choices) as StructureChoices
      )
    )
  );
  private readonly findClosedHoles = memoizeLast(
    (anatomy: Anatomy, template: Template, settings: Settings) =>
      closedHoles({ anatomy, template, settings })
  );
  private readonly tryTemplate = memoizeLast((...args: Parameters<typeof placeTemplate>) =>
    attempt(() => placeTemplate(...args))
  );
  private readonly evaluatorFor = memoizeLast(createEvaluator);
  private readonly evaluate = memoizeLast((plan: Plan, anatomy: Anatomy) =>
    this.evaluatorFor(anatomy)(plan)
  );
  private readonly evaluateOther = memoizeLast(evaluate);
  private readonly findViolations = memoizeLast(findViolations);
  private readonly listSeeds = memoizeLast(seedsOf);
  private readonly planField = memoizeLast(doseFieldOf);
  private readonly gridField = memoizeLast(fieldOfGrid);
  private readonly gridDvhs = memoizeLast(dvhsOfField);
  private readonly compare = memoizeLast(compareDose);

  private readonly buildCase = memoizeLast(buildCase);
  private readonly withSuccessor = memoizeLast(withSuccessor);

  constructor(private readonly stateOf: () => State) {}

  get roleChoices(): RoleChoices {
    const {
      study: { roles },
      work,
    } = this.stateOf();
    return { ...roleChoicesOf(work.settings), ...roles };
  }

  private get anatomyAttempt(): Attempt<Anatomy> | null {
    const {
      study: { structures },
      work,
    } = this.stateOf();
    return (
      structures &&
      this.tryAnatomy(
        structures.set,
        JSON.stringify(this.roleChoices),
        JSON.stringify(structureChoicesOf(work.settings))
      )
    );
  }

  /** Null too if the current plan belongs to another frame of reference, so that no number comes of the pair. */
  get anatomy(): Anatomy | null {
    return this.frameProblem ? null : (this.anatomyAttempt?.value ?? null);
  }

  private get frameProblem(): string | null {
    const { plan, frameOfReferenceUid } = this.stateOf().work;
    const shown = this.anatomyAttempt?.value?.frameOfReferenceUid;
    if (!plan || !shown || shown === frameOfReferenceUid) return null;
    return 'The current plan is in a different frame of reference from these structures. Choose its own structure set, or close the plan under Files.';
  }

  /** Why nothing can be planned or evaluated, if that is so. */
  get problem(): string | null {
    const { anatomy } = this;
    const templateProblem =
      anatomy && this.tryTemplate(anatomy, this.stateOf().work.settings).problem;
    return (
      this.stateOf().study.structuresProblem ??
      this.anatomyAttempt?.problem ??
      this.frameProblem ??
      templateProblem ??
      null
    );
  }

  get plan(): Plan | null {
    return this.anatomy && this.stateOf().work.plan;
  }

  get template(): Template | null {
    const { anatomy, plan } = this;
    if (plan) return onTemplate(plan)?.template ?? null;
    return (anatomy && this.tryTemplate(anatomy, this.stateOf().work.settings).value) ?? null;
  }

  get closedHoles(): Hole[] {
    const { anatomy, template } = this;
    return anatomy && template
      ? this.findClosedHoles(anatomy, template, this.stateOf().work.settings)
      : [];
  }

  get needles(): Needle[] {
    return onTemplate(this.plan)?.needles ?? [];
  }

  get seeds(): PlacedSeed[] {
    return this.plan ? this.listSeeds(this.plan) : [];
  }

  get evaluation(): Evaluation | null {
    const { plan, anatomy } = this;
    return plan && anatomy && !whyNoDose(plan) ? this.evaluate(plan, anatomy) : null;
  }

  get violations(): Violation[] {
    const { plan, anatomy } = this;
    return plan && anatomy ? this.findViolations(plan, anatomy) : [];
  }

  get doseField(): DoseField | null {
    return this.plan && !whyNoDose(this.plan) ? this.planField(this.plan) : null;
  }

  /** Null until the worker has caught up with the current plan. */
  get displacement(): Displacement | null {
    const { displacement } = this.stateOf().search;
    return displacement?.plan === this.plan && displacement.anatomy === this.anatomy
      ? displacement.result
      : null;
  }

  get patientCase(): Case {
    return this.buildCase(this.stateOf().study.entries);
  }

  /** The header of the stored plan whose review holds for the current one, on the current structures. */
  get reviewedHeader(): PlanHeader | null {
    const { stored } = this.stateOf().review;
    const { plan, anatomy } = this;
    const isSame =
      stored &&
      plan &&
      anatomy &&
      stored.reviewed === reviewedFingerprint(plan) &&
      stored.structures === structuresFingerprint(anatomy);
    return isSame ? this.withSuccessor(this.patientCase, stored.header) : null;
  }

  /** The same, if the current plan is exactly the stored one. */
  get storedHeader(): PlanHeader | null {
    return this.isUnsaved ? null : this.reviewedHeader;
  }

  get stage(): Stage {
    return stageOf(
      this.stateOf().work.plan,
      findApprovalStatus(this.reviewedHeader) === 'approved'
    );
  }

  /** Whether there are seeds or settings that would be lost. */
  get isUnsaved(): boolean {
    const {
      review: { stored },
      work: { plan },
    } = this.stateOf();
    return (
      plan !== null && this.listSeeds(plan).length > 0 && stored?.plan !== planFingerprint(plan)
    );
  }

  get storedDose(): StoredDose | null {
    const { storedDose } = this.stateOf().review;
    return this.anatomy && storedDose?.frameOfReferenceUid !== this.anatomy.frameOfReferenceUid
      ? null
      : storedDose;
  }

  get storedDoseField(): DoseField | null {
    return this.storedDose && this.gridField(this.storedDose.grid);
  }

  get storedDoseDvhs(): Dvhs | null {
    const { anatomy, storedDoseField } = this;
    return anatomy && storedDoseField && this.gridDvhs(anatomy, storedDoseField);
  }

  /** Only where the stored dose is that of these very seeds. */
  get doseComparison(): DoseComparison | null {
    const { plan, anatomy, storedDose } = this;
    const isOurWork =
      plan?.kind === 'template' || plan?.detection?.isOurs || plan?.detection?.corrections;
    const header = isOurWork ? this.reviewedHeader : this.stateOf().work.origin?.header;
    return plan && anatomy && storedDose && storedDose.planUid === header?.sopInstanceUid
      ? this.compare(plan, anatomy, storedDose)
      : null;
  }

  get comparedEvaluation(): Evaluation | null {
    const { compared } = this.stateOf().comparison;
    return compared && this.anatomy && !whyNoDose(compared.plan)
      ? this.evaluateOther(compared.plan, this.anatomy)
      : null;
  }
}
