import { choice, group } from './fields';
import { goalFields, type StandardGoal } from './standardGoals';

// prettier-ignore
export const POST_IMPLANT_GOALS = [
  { role: 'target', index: 'V100', unit: '%', min: ['targetV100MinPercent', 85, 0, 100], weight: 0 },
  { role: 'target', index: 'D90', unit: '% Rx', min: ['targetD90MinPercent', 90, 0, 200], weight: 0 },
  { role: 'urethra', index: 'D10', unit: '% Rx', max: ['urethraD10MaxPercent', 150, 50, 300], weight: 0 },
  { role: 'rectum', index: 'V100', unit: 'cc', max: ['rectumV100MaxCc', 1, 0, 10], weight: 0 },
] as const satisfies readonly StandardGoal[];

export const postImplantGroup = group({
  stage: choice(
    "Another system's plan is",
    ['auto', 'post-implant', 'pre-plan'],
    'Which goals judge it. With auto it is a pre-plan if its seeds lie exactly behind one another, and otherwise post-implant.'
  ),
  ...goalFields(POST_IMPLANT_GOALS, 'Post-implant: '),
});
