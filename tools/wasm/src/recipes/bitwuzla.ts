// Bitwuzla without its floating point. That needs a newer SymFPU than any registry has, and the old one gives wrong
// answers. So neither SymFPU nor MPFR is linked, and shims/bitwuzla.cpp stands in for the code that would use them.
import { filesBelow, filled } from '../files.js';
import { pins } from '../pins.js';
import type { Component, Recipe } from '../recipe.js';
import type { Workshop } from '../workshop.js';
import { cadicalIn, unpackCadical } from './cadical.js';

const PATCHES = 'bitwuzla/subprojects/packagefiles/cadical';
const NEEDS_SYMFPU = /word_blaster|symfpu_wrapper|symfpu_floating_point/;

/** CaDiCaL with the patches that Bitwuzla ships for it. */
async function prepareCadical(workshop: Workshop): Promise<Component[]> {
  const folder = await unpackCadical(workshop);
  for (const patch of filesBelow(workshop.path(PATCHES)).filter((name) => name.endsWith('.patch')))
    await workshop.run('patch', ['-p1', '-i', workshop.path(`${PATCHES}/${patch}`)], { cwd: folder });
  workshop.write(`${folder}/src/kitten_prefix.h`, workshop.read(`${PATCHES}/src/kitten_prefix.h`));
  for (const header of ['cadical.hpp', 'tracer.hpp'])
    workshop.write(`bitwuzla/include/cadical/${header}`, workshop.read(`${folder}/src/${header}`));
  return cadicalIn(workshop, folder);
}

function configure(workshop: Workshop): void {
  const { version } = pins.bitwuzla;
  const texts = { version, git_id: '', license: 'MIT', os: 'WebAssembly', cc: 'clang', cxx: 'clang' };
  const kind = { is_debug_build: false, is_dev_version: false, is_git_version: false };
  const values = { ...texts, ...kind, cadical_patched: true, kissat_patched: false };
  workshop.write('bitwuzla/src/config.h', filled(workshop.read('bitwuzla/src/config.h.in'), values));
}

export const bitwuzla: Recipe = {
  solver: 'bitwuzla',
  minutes: 4,
  pins: [pins.bitwuzla, pins.cadical, pins.gmp],

  async prepare(workshop) {
    await workshop.unpack(pins.bitwuzla, 'bitwuzla');
    const cadical = await prepareCadical(workshop);
    configure(workshop);
    const listed = /^sources = files\(\[([^\]]*)\]/m.exec(workshop.read('bitwuzla/src/meson.build'))?.[1] ?? '';
    const sources = (listed.match(/[\w/]+\.cpp/g) ?? []).filter((path) => !NEEDS_SYMFPU.test(path));
    const shared = {
      name: 'Bitwuzla',
      flags: ['-O3', '-std=c++20', '-DBZLA_USE_CADICAL', '-DBZLA_IS_SAT_SOLVER_CONFIGURED', '-DMPFR_USE_C99_FEATURE=1'],
      includes: ['bitwuzla/src', 'bitwuzla/include', 'gmp', 'mpfr'],
    };
    const declarations = workshop.read('bitwuzla/include/bitwuzla/c/bitwuzla.h').replace(/\/\*.*?\*\//gs, '');
    return {
      components: [
        { ...shared, sources: sources.map((path) => `bitwuzla/src/${path}`), filesPerUnit: 14 },
        ...cadical,
        { ...shared, sources: ['shims/bitwuzla.cpp'] },
      ],
      exports: [...new Set(declarations.match(/\bbitwuzla_\w+(?=\()/g)), 'bitwuzla_report_errors'],
      leftOut: /^mpfr_|^__gmpfr_/,
      licences: { bitwuzla: 'bitwuzla/COPYING', cadical: 'cadical-crate/cadical/LICENSE' },
      linkLevel: '-O3',
    };
  },
};
