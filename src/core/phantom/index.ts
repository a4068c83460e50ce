export { createPhantom, phantomObjects, type PhantomOptions } from './phantom';
