// cvc5 without libpoly, CoCoA and its parser. Its CMake files would download their dependencies, so this recipe reads
// its lists of files from them and runs its code generators itself.
import { posix } from 'node:path';
import { filled } from '../files.js';
import { pins } from '../pins.js';
import { BuildError } from '../programs.js';
import type { Recipe } from '../recipe.js';
import type { Workshop } from '../workshop.js';
import { cadicalIn } from './cadical.js';

const SRC = 'cvc5/src';
const LISTS = ['.', 'base', 'context', 'expr', 'rewriter', 'theory', 'util'];

/** The files that are made from the theories' lists of kinds, by the script that makes them. */
const FROM_KINDS = {
  'expr/mkkind': ['kind.h', 'kind.cpp', 'type_properties.h', 'type_properties.cpp'],
  'expr/mkmetakind': ['metakind.h', 'metakind.cpp', 'node_manager.h', 'node_manager.cpp'],
  'expr/mkexpr': ['type_checker.cpp'],
  'theory/mkrewriter': ['rewriter_tables.h'],
  'theory/mktheorytraits': ['theory_traits.h', 'type_enumerator.cpp'],
};

const PRESENT = ['CVC5_GMP_IMP', 'HAVE_CLOCK_GETTIME', 'HAVE_FFS', 'HAVE_STRERROR_R', 'HAVE_STRTOK_R', 'HAVE_UNISTD_H'];

/** The words in the CMake calls of a folder that begin in this way. */
function wordsOf(workshop: Workshop, folder: string, call: RegExp): string[] {
  const text = workshop.read(`${SRC}/${folder}/CMakeLists.txt`).replace(/#.*/g, '');
  const calls = [...text.matchAll(new RegExp(`(?:${call.source})([^)]*)`, 'g'))];
  return calls.flatMap(([, words]) => words.replace(/\$\{\w+\}\/(src\/)?/g, '').split(/\s+/)).filter(Boolean);
}

function configure(workshop: Workshop): void {
  const { version } = pins.cvc5;
  const values = {
    ...{ CVC5_PACKAGE_NAME: 'cvc5', CVC5_VERSION: version, CVC5_FULL_VERSION: version },
    ...{ CVC5_IS_RELEASE: true, GIT_BUILD: false, CVC5_GIT_INFO: '' },
    ...{ CVC5_USE_GMP_IMP: 1, CVC5_USE_CLN_IMP: 0, CVC5_USE_POLY_IMP: 0, CVC5_NEED_INT64_T_OVERLOADS: 1 },
  };
  const define = (_: string, asNumber: string | undefined, name: string) => {
    if (asNumber) return `#define ${name} ${Number(PRESENT.includes(name))}`;
    return PRESENT.includes(name) ? `#define ${name}` : '';
  };
  const files = ['base/cvc5config.h', 'base/versioninfo.cpp', 'util/integer.h', 'util/rational.h'];
  for (const file of [...files, 'util/real_algebraic_number.h']) {
    const template = workshop.read(`${SRC}/${file}.in`).replace(/^#cmakedefine(01)? (\w+)/gm, define);
    workshop.write(`${SRC}/${file}`, filled(template, values));
  }
  workshop.write('cvc5/include/cvc5/cvc5_export.h', '#define CVC5_EXPORT\n#define CVC5_NO_EXPORT\n');
}

/**
 * cvc5 adds positions in a string in 32 bits, after it has compared each with the length of the longest string. Near 2^32
 * the sum wraps around, and a slice or a search gets a wrong result. No string in this build can pass 2^31 characters, so
 * that limit is just as true, and no sum of two positions below it wraps.
 */
function limitStrings(workshop: Workshop): void {
  const path = `${SRC}/util/string.cpp`;
  const limited = workshop.read(path).replace(/(String::maxSize\(\) \{ return )[^;]+/, '$1INT32_MAX');
  if (limited === workshop.read(path)) throw new BuildError(`${path} no longer has the limit that the recipe lowers`);
  workshop.write(path, limited);
}

/** Runs cvc5's generators, and gives the sources that its lists do not name. */
async function generate(workshop: Workshop): Promise<string[]> {
  const kinds = wordsOf(workshop, '.', /set\(KINDS_FILES/).map((path) => `../${path}`);
  for (const [script, files] of Object.entries(FROM_KINDS)) {
    const cwd = `${SRC}/${posix.dirname(script)}`;
    for (const file of files) {
      const template = file.replace('.', '_template.');
      workshop.write(
        `${cwd}/${file}`,
        await workshop.run('bash', [posix.basename(script), template, ...kinds], { cwd }),
      );
    }
  }
  // The seed fixes the order in which Python goes through sets.
  const env = { PYTHONPATH: await workshop.fetch(pins.pyparsing), PYTHONHASHSEED: '0', PYTHONDONTWRITEBYTECODE: '1' };
  const python = (cwd: string, ...args: string[]) => workshop.run('python3', args, { cwd: `${SRC}/${cwd}`, env });
  const options = wordsOf(workshop, '.', /set\(options_toml_files/);
  const rewrites = wordsOf(workshop, '.', /set\(REWRITES_FILES/).map((path) => `../${path}`);
  await python('.', 'options/mkoptions.py', '.', '.', '.', ...options);
  await python('base', 'collect_tags.py', './', '..');
  await python('rewriter', 'mkrewrites.py', 'rewrite-db', '.', ...rewrites);
  const shared = ['io_utils', 'options', 'options_public'].map((name) => `options/${name}.cpp`);
  return [...options.map((path) => path.replace(/toml$/, 'cpp')), ...shared];
}

export const cvc5: Recipe = {
  solver: 'cvc5',
  minutes: 8,
  pins: [pins.cvc5, pins.cadicalForCvc5, pins.symfpu, pins.pyparsing, pins.gmp],

  async prepare(workshop) {
    await workshop.unpack(pins.cvc5, 'cvc5');
    await workshop.unpack(pins.cadicalForCvc5, 'cadical');
    // The adapter never uses cvc5's floats, but its other code does not compile without their headers.
    await workshop.unpack(pins.symfpu, 'cvc5/include/symfpu');
    configure(workshop);
    limitStrings(workshop);
    const listed = LISTS.flatMap((folder) =>
      wordsOf(workshop, folder, /libcvc5_add_sources\(|set\(LIB\w+_SOURCES/).map((path) => posix.join(folder, path)),
    );
    const sources = [...listed, ...(await generate(workshop))]
      .filter((path) => /\.(cpp|cc)$/.test(path) && !/_cln_|^api\/c\//.test(path))
      .map((path) => `${SRC}/${path}`)
      .sort();
    const shared = {
      name: 'cvc5',
      flags: ['-Os', '-std=c++17', '-D__BUILDING_CVC5LIB'],
      includes: [SRC, `${SRC}/include`, 'cvc5/include', 'cadical/src', 'gmp'],
    };
    // MiniSat's macros, and the `using namespace` of its users, must not reach other files.
    const isApart = (path: string) => path.includes('/minisat/');
    return {
      components: [
        { ...shared, sources: sources.filter((path) => !isApart(path)), filesPerUnit: 20 },
        { ...shared, sources: [...sources.filter(isApart), 'shims/cvc5.cpp'] },
        ...cadicalIn(workshop, 'cadical'),
      ],
      exports: workshop.read('shims/cvc5.cpp').match(/\bcvc5_\w+(?=\()/g) ?? [],
      licences: {
        cvc5: 'cvc5/COPYING',
        'cvc5-authors': 'cvc5/AUTHORS',
        minisat: 'cvc5/licenses/minisat-LICENSE',
        cadical: 'cadical/LICENSE',
        symfpu: 'cvc5/include/symfpu/LICENSE',
      },
      linkLevel: '-O2',
    };
  },
};
