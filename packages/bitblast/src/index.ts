export { Aig, FALSE, not, TRUE, type Wire, type Wires } from './aig.js';
export { Blaster, type Lemma, NoSuchLemma } from './blaster.js';
export { aiger } from './formats/aiger.js';
export { dimacs } from './formats/dimacs.js';
export { NumberWriter } from './formats/text.js';
export { addAllLemmas } from './search/all-lemmas.js';
export { type SatSolver, Search } from './search/search.js';
export type { Blasted } from './tables.js';
