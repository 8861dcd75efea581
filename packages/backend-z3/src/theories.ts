import { theoryNames } from '@anysmt/smt-core/backend';

/** The theories that Z3 answers correctly. */
export const theories = [
  ...theoryNames,
  'hints',
  'recursion',
  'lambdas',
  'datatypes',
  'recursiveDatatypes',
  'strings',
  'sequences',
  'counting',
  'nestedDatatypes',
  'powers',
] as const;

/** What the table of operators must cover. */
export type Declared = (typeof theories)[number] | 'floats';
