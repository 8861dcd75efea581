import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A fault, as a replacement in one source file. */
export interface Fault {
  readonly name: string;
  readonly inPackage: 'fp2bv' | 'fp-search' | 'smt-core' | 'passes' | 'bitblast' | 'backend-cadical' | 'certify';
  /** Under the package's `src` or, after `fp-analysis:`, under that of the analysis that it uses. */
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

export const pathIn = (inPackage: Fault['inPackage'], path: string): string =>
  fileURLToPath(new URL(path, import.meta.resolve(`@anysmt/${inPackage}/package.json`)));

const IN_ANALYSIS = 'fp-analysis:';

/** The path of a file in a folder of the package or, after `fp-analysis:`, in that of the analysis. */
export const pathOf = (inPackage: Fault['inPackage'], folder: 'src' | 'test', file: string): string =>
  pathIn(
    inPackage,
    file.startsWith(IN_ANALYSIS) ? `../fp-analysis/${folder}/${file.slice(IN_ANALYSIS.length)}` : `${folder}/${file}`,
  );

/** The source that stands in for an entry of the built `@anysmt/fp-analysis`, so that a fault in it takes effect. */
export function analysisSource(specifier: string): string | undefined {
  const [found, entry = 'index'] = /^@anysmt\/fp-analysis(?:\/(\w+))?$/.exec(specifier) ?? [];
  return found && pathOf('fp2bv', 'src', `${IN_ANALYSIS}${entry}.ts`);
}

/** The file's path, and its text with the fault in it. The file itself is never changed. */
export function faultySource({ inPackage, file, from, to }: Fault): [path: string, text: string] {
  const path = pathOf(inPackage, 'src', file);
  const pieces = readFileSync(path, 'utf8').split(from);
  if (pieces.length !== 2) throw new Error(`${file} no longer has \`${from}\` exactly once; update the fault`);
  return [path, pieces.join(to)];
}
