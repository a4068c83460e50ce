export { ctPhantom, type CtPhantomOptions } from './ct/ctPhantom';
export { mriPhantom } from './mri';
export type { PhantomOptions } from './options';
export { createPhantom, phantomObjects } from './phantom';
export { scannerStills, STILLS_STEP_MM } from './scannerStills';
export { studyFiles } from './study';
