export { ctPhantom, type CtPhantomOptions } from './ct/ctPhantom';
export type { PhantomOptions } from './options';
export { createPhantom, phantomObjects } from './phantom';
export { studyFiles } from './study';
