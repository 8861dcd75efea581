import { entryPoints, packageNamed, packages } from '../../../release/src/workspace.js';

export interface EntryPoint {
  /** The name that users import. */
  readonly name: string;
  /** The file of its declarations. */
  readonly types: string;
}

/** It has the API of `z3-solver`, which that package documents. */
const DOCUMENTED_ELSEWHERE = '@anysmt/z3-compat';

const nameInAnysmt = (name: string) => name.replace('@anysmt/smt-core', 'anysmt').replace('@anysmt/', 'anysmt/');

/** The entry points of `anysmt`, and then the public ones of other packages that it does not offer under its own name. */
export function publicEntryPoints(): EntryPoint[] {
  const isPublic = ({ manifest }: (typeof packages)[number]) =>
    !manifest.keywords?.includes('internal') && manifest.name !== DOCUMENTED_ELSEWHERE;
  const named = (source: (typeof packages)[number]) =>
    entryPoints(source)
      .filter(({ subpath }) => subpath !== './internal')
      .map(({ subpath, types }) => ({ name: source.manifest.name + subpath.slice(1), types }));
  const own = named(packageNamed('anysmt'));
  const others = packages.filter(isPublic).flatMap(named);
  return [...own, ...others.filter(({ name }) => !own.some((entry) => entry.name === nameInAnysmt(name)))];
}
