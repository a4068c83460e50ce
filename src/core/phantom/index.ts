export type { PhantomOptions } from './options';
export { createPhantom, phantomObjects } from './phantom';
