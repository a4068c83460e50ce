import { glandOf, structureIn, askForRole, type Anatomy } from '../anatomy';
import { createRandom, InputError, MissingChoice, round, significant } from '../base';
import { centreOf, type Vec2 } from '../geometry';
import { findConflicts } from '../goals';
import {
  placeTemplate,
  resultFingerprint,
  setupFingerprint,
  structuresOf,
  type Needle,
  type TemplatePlan,
} from '../implant';
import type { Settings } from '../settings';
import { needlesOf } from './layout';
import { goalsObjective } from './objectives/goals';
import { paperObjective } from './objectives/paper';
import { annealing } from './optimizers/annealing';
import { needleGa } from './optimizers/needleGa';
import { asReplan, replan } from './optimizers/replan';
import { sga } from './optimizers/sga';
import { adaptObjective, adaptOptimizer, type Objective, type Optimizer } from './plugins';
import { buildProblem, type Layout } from './problem';
import type { ScorerFactory, SearchAlgorithm } from './scorer';

const OBJECTIVES: Record<Settings['search']['objective'], ScorerFactory> = {
  goals: goalsObjective,
  paper: paperObjective,
};
const OPTIMIZERS: Record<Settings['search']['optimizer'], SearchAlgorithm> = {
  'needle-ga': needleGa,
  sga,
  annealing,
};

/** A needle comes through the perineum, so slices tilted further than 45° are not its planes. */
const MIN_AXIAL_COSINE = Math.SQRT1_2;
const MIRRORED_OFF_CENTRE_MM = 5;
const RUNNERS_UP = 2;

export interface OptimizeOptions {
  /** These stay as they are, and the rest is planned around them. */
  lockedNeedles?: Needle[];
  /**
   * The other needles of the current plan. Once some are locked, or where only loaded needles may
   * be used, the search starts from these and changes few of them.
   */
  waitingNeedles?: Needle[];
  objective?: Objective;
  optimizer?: Optimizer;
  /** Hears of the share of the work done, and the best plan so far. */
  onProgress?(fraction: number, best: TemplatePlan): void;
}

/** Throws if no implant can be planned on this anatomy. */
export function checkPlannable(anatomy: Anatomy, settings: Settings): void {
  if (!structureIn(anatomy, 'urethra') && !settings.structures.allowNoUrethra) {
    const { message, flags } = askForRole(
      'No urethra was found, so needles could not be kept out of it.',
      'urethra',
      anatomy.roiNames
    );
    throw new MissingChoice(
      `${message} To model one, set "Surrogate urethra". To plan without one, set "Plan without a urethra" (structures.allowNoUrethra).`,
      `${flags}, --surrogate-urethra or --allow-no-urethra`
    );
  }
  const offCentreMm =
    centreOf(anatomy.target.solid.box)[0] - centreOf(glandOf(anatomy).solid.box)[0];
  if (settings.rules.mirrored && Math.abs(offCentreMm) > MIRRORED_OFF_CENTRE_MM)
    throw new InputError(
      'The target lies to one side of the gland, and a mirrored plan would treat the other side too. Turn off "Mirror left and right" (rules.mirrored).'
    );
  const slips = findConflicts(settings, anatomy).filter(({ isSlip }) => isSlip);
  if (slips.length) throw new InputError(slips.map(({ message }) => message).join(' '));
  if (anatomy.frame.z[2] < MIN_AXIAL_COSINE)
    throw new InputError(
      `The target "${anatomy.target.name}" is not contoured on transverse slices, so the needles' direction is unknown. Export transverse contours.`
    );
}

/** The best plan by the objective, then any runners-up. */
export function shortlist(
  anatomy: Anatomy,
  settings: Settings,
  options: OptimizeOptions = {}
): TemplatePlan[] {
  checkPlannable(anatomy, settings);
  const template = placeTemplate(anatomy, settings);
  const { lockedNeedles = [], waitingNeedles = [] } = options;
  const afresh = buildProblem({ anatomy, template, settings }, lockedNeedles);
  const problem = asReplan(afresh, waitingNeedles) ?? afresh;
  const isReplan = problem !== afresh;
  const objective = options.objective
    ? adaptObjective(options.objective)
    : OBJECTIVES[settings.search.objective];
  const optimizer = options.optimizer
    ? adaptOptimizer(options.optimizer)
    : isReplan
      ? replan
      : OPTIMIZERS[settings.search.optimizer];

  const convergence: Vec2[] = [];
  const toPlan = (layout: Layout, reproducible: boolean): TemplatePlan => {
    const needles = needlesOf(problem, layout);
    const run = {
      convergence: [...convergence],
      setupFingerprint: setupFingerprint({ template, settings }),
      resultFingerprint: reproducible ? resultFingerprint({ settings, needles }) : null,
    };
    return {
      kind: 'template',
      settings,
      template,
      needles,
      structures: structuresOf(anatomy),
      run,
    };
  };
  let runnersUp: Layout[] = [];
  const layout = optimizer({
    problem,
    createScorer: slotCount => objective(problem, slotCount),
    random: createRandom(settings.randomSeed),
    report(fraction, cost, best) {
      // At most a point for each percent, however often an optimizer reports.
      const point: Vec2 = [round(fraction, 2), significant(cost, 6)];
      if (convergence.at(-1)?.[0] === point[0]) convergence.pop();
      convergence.push(point);
      options.onProgress?.(fraction, toPlan(best, false));
    },
    offerRunnersUp: layouts => (runnersUp = layouts.slice(0, RUNNERS_UP)),
  });
  const isReproducible =
    !lockedNeedles.length && !isReplan && !options.objective && !options.optimizer;
  const plans = [layout, ...runnersUp].map(found => toPlan(found, isReproducible));
  if (!plans[0].needles.length)
    throw new InputError(
      'The best plan found has no seeds. Check the seed strength against the prescription, and the costs of needles and seeds.'
    );
  return plans;
}

export function optimize(
  anatomy: Anatomy,
  settings: Settings,
  options?: OptimizeOptions
): TemplatePlan {
  return shortlist(anatomy, settings, options)[0];
}
