// GMP in plain C, with limbs of 32 bits. Its `configure` would take minutes to find the few facts that are written here.

import { readdirSync, renameSync, rmSync } from 'node:fs';
import { filled } from '../files.js';
import { pins } from '../pins.js';
import { onAllCores } from '../programs.js';
import type { Component } from '../recipe.js';
import type { Workshop } from '../workshop.js';

const HEADERS = ['ALLOCA_H', 'FLOAT_H', 'INTTYPES_H', 'LOCALE_H', 'STDINT_H', 'STRING_H', 'SYS_TYPES_H', 'UNISTD_H'];
const FEATURES = ['ALLOCA', 'INTMAX_T', 'INTPTR_T', 'LONG_LONG', 'MEMSET', 'PTRDIFF_T', 'STRCHR', 'UINT_LEAST32_T'];
const LAYOUT = ['LIMB_LITTLE_ENDIAN', 'DOUBLE_IEEE_LITTLE_ENDIAN'];
const SETTINGS = {
  ...Object.fromEntries([...HEADERS, ...FEATURES, ...LAYOUT].map((name) => [`HAVE_${name}`, 1])),
  SIZEOF_MP_LIMB_T: 4,
  SIZEOF_UNSIGNED: 4,
  SIZEOF_UNSIGNED_LONG: 4,
  SIZEOF_UNSIGNED_SHORT: 2,
  SIZEOF_VOID_P: 4,
  NO_ASM: 1,
  WANT_FFT: 1,
  WANT_TMP_ALLOCA: 1,
};

/** The tables that GMP computes for its limbs, with the program and the arguments for each. */
const TABLES = {
  'fac_table.h': 'fac 32 0',
  'sieve_table.h': 'sieve 32',
  'fib_table.h': 'fib header 32 0',
  'mpn/fib_table.c': 'fib table 32 0',
  'mp_bases.h': 'bases header 32 0',
  'mpn/mp_bases.c': 'bases table 32 0',
  'trialdivtab.h': 'trialdivtab 32 8000',
  'jacobitab.h': 'jacobitab',
  'perfsqr.h': 'psqr 32 0',
};

/** Files that are compiled once for each function that they can define. */
const OPERATIONS = {
  logops_n: ['and_n', 'andn_n', 'nand_n', 'ior_n', 'iorn_n', 'nior_n', 'xor_n', 'xnor_n'],
  popham: ['popcount', 'hamdist'],
};

const KEPT_FOLDERS = ['mini-gmp', 'mpn', 'mpq', 'mpz', 'rand'];
const NOT_COMPILED =
  /\/(gen-|bootstrap|compat|version|tal-(debug|notreent)|sec_|udiv_w_sdiv|div_qr_1[nu]_pi2|logops_n|popham)/;

/** Leaves only what is used, since the folder goes into the kit for relinking. */
function prune(workshop: Workshop): void {
  const remove = (folder: string, isKept: (name: string, isFolder: boolean) => boolean) => {
    for (const entry of readdirSync(workshop.path(folder), { withFileTypes: true }))
      if (!isKept(entry.name, entry.isDirectory()))
        rmSync(workshop.path(`${folder}/${entry.name}`), { recursive: true });
  };
  remove('gmp', (name, isFolder) =>
    isFolder ? KEPT_FOLDERS.includes(name) : /\.[ch]$|^(gmp-h|COPYING|AUTH|READ)/.test(name),
  );
  remove('gmp/mpn', (name) => name === 'generic');
}

async function computeTables(workshop: Workshop): Promise<void> {
  const commands = Object.entries(TABLES).map(([table, command]) => [table, ...command.split(' ')]);
  // The programs are compiled for Node, so that no compiler for this machine is needed.
  const compile = (program: string) => () =>
    workshop.run('emcc', ['-w', '-O1', '-fwasm-exceptions', `gmp/gen-${program}.c`, '-o', `gen-${program}.cjs`]);
  await onAllCores([...new Set(commands.map(([, program]) => program))].map(compile));
  for (const [table, program, ...args] of commands)
    workshop.write(`gmp/${table}`, await workshop.run(process.execPath, [`gen-${program}.cjs`, ...args]));
}

/** Puts GMP into the folder `gmp`, and the header of MPFR, which comes in the same crate, into `mpfr`. */
export async function prepareGmp(workshop: Workshop): Promise<Component[]> {
  await workshop.unpack(pins.gmp, 'gmp-crate');
  const folderOf = (name: string) =>
    `gmp-crate/${readdirSync(workshop.path('gmp-crate')).find((folder) => folder.startsWith(`${name}-`))}`;
  workshop.write('mpfr/mpfr.h', workshop.read(`${folderOf('mpfr')}/src/mpfr.h`));
  renameSync(workshop.path(folderOf('gmp')), workshop.path('gmp'));
  prune(workshop);

  const limbs = {
    GMP_LIMB_BITS: 32,
    GMP_NAIL_BITS: 0,
    DEFN_LONG_LONG_LIMB: '',
    LIBGMP_DLL: 0,
    CC: 'clang',
    CFLAGS: '',
  };
  const cpus = { HAVE_HOST_CPU_FAMILY_power: 0, HAVE_HOST_CPU_FAMILY_powerpc: 0 };
  workshop.write('gmp/gmp.h', filled(workshop.read('gmp/gmp-h.in'), { ...limbs, ...cpus }));
  const definitions = Object.entries(SETTINGS).map(([name, value]) => `#define ${name} ${value}\n`);
  workshop.write('gmp/config.h', definitions.join(''));
  workshop.write('gmp/gmp-mparam.h', workshop.read('gmp/mpn/generic/gmp-mparam.h'));
  for (const [file, operations] of Object.entries(OPERATIONS)) {
    for (const name of operations)
      workshop.write(`gmp/mpn/${name}.c`, `#define OPERATION_${name} 1\n#include "generic/${file}.c"\n`);
  }
  await computeTables(workshop);

  const sources = ['gmp', 'gmp/mpn', 'gmp/mpn/generic', 'gmp/mpz', 'gmp/mpq', 'gmp/rand']
    .flatMap((folder) => readdirSync(workshop.path(folder)).map((name) => `${folder}/${name}`))
    .filter((path) => path.endsWith('.c') && !NOT_COMPILED.test(path))
    .sort();
  return [{ name: 'GMP', sources, flags: ['-O2', '-std=gnu17', '-D__GMP_WITHIN_GMP'], includes: ['gmp'] }];
}
