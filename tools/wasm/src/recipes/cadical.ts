import { readdirSync } from 'node:fs';
import { filesBelow } from '../files.js';
import { pins } from '../pins.js';
import type { Component, Recipe } from '../recipe.js';
import type { Workshop } from '../workshop.js';

const PROGRAMS = ['cadical.cpp', 'mobical.cpp', 'ipasir.cpp'];

/** The library of the CaDiCaL whose sources are in a folder. */
export function cadicalIn(workshop: Workshop, folder: string): Component[] {
  const files = readdirSync(workshop.path(`${folder}/src`)).filter((name) => !PROGRAMS.includes(name));
  const ending = (extension: string) =>
    files.flatMap((name) => (name.endsWith(extension) ? `${folder}/src/${name}` : [])).sort();
  const version = workshop.read(`${folder}/VERSION`).trim();
  const flags = ['-O3', '-DNBUILD', '-DNCLOSEFROM', '-DQUIET', `-DVERSION="${version}"`];
  const shared = { name: 'CaDiCaL', includes: [`${folder}/src`] };
  return [
    { ...shared, sources: ending('.cpp'), flags: [...flags, '-std=c++17'], filesPerUnit: 24 },
    { ...shared, sources: ending('.c'), flags },
  ];
}

/** Unpacks the pinned CaDiCaL, and gives its folder. */
export async function unpackCadical(workshop: Workshop): Promise<string> {
  const folder = 'cadical-crate/cadical';
  await workshop.unpack(pins.cadical, 'cadical-crate');
  // The crate was packed on Windows.
  for (const name of filesBelow(workshop.path(`${folder}/src`)))
    workshop.write(`${folder}/src/${name}`, workshop.read(`${folder}/src/${name}`).replaceAll('\r\n', '\n'));
  return folder;
}

export const cadical: Recipe = {
  solver: 'cadical',
  minutes: 2,
  pins: [pins.cadical],

  async prepare(workshop) {
    const folder = await unpackCadical(workshop);
    const library = cadicalIn(workshop, folder);
    return {
      components: [...library, { ...library[0], sources: ['shims/cadical.cpp'] }],
      exports: workshop.read('shims/cadical.cpp').match(/\bcadical_\w+(?=\()/g) ?? [],
      licences: { cadical: `${folder}/LICENSE` },
      linkLevel: '-O3',
    };
  },
};
