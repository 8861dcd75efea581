export { type FpSearchOptions, fpSearch } from './decorator.js';
export { type SearchOptions, search } from './search.js';
