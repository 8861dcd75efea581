import { readdirSync } from 'node:fs';
import type { Component } from '../recipe.js';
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
