export { InputError, messageOf } from './errors';
export { fingerprint } from './fingerprint';
export { LIMITS } from './limits';
export { memoizeByObject, memoizeLast } from './memoize';
export { clamp, round, significant } from './numbers';
export { PRODUCT_NAME, RESEARCH_NOTICE, VERSION } from './product';
export { createGaussian, createRandom, randomIndex, type Random } from './random';
export { countOf, fixed, quoteAll } from './text';
export { loadKernel } from './wasm';
