// Compiles components into object files, which are kept by a hash of their flags, their sources and all their headers.
//
// Most of a C++ file's time goes into its headers, so several files are included in one unit. Two files may then clash,
// as when both have a static function of one name. The file in which the compiler stops is taken out of that unit and
// compiled alone. This depends on the sources only, so every build makes the same units.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, kept, keyOf, keyOfFiles, write } from './files.js';
import { onAllCores, ProgramFailure } from './programs.js';
import type { Component } from './recipe.js';
import type { Workshop } from './workshop.js';

const COMMON_FLAGS = ['-DNDEBUG', '-fvisibility=hidden', '-w', '-Wfatal-errors', '-ffile-prefix-map=./='];

const isCpp = (path: string) => /\.(cpp|cc)$/.test(path);

/** The flags of a component, less those of the toolchain. */
export const flagsOf = ({ flags, includes }: Component): string[] => [
  ...COMMON_FLAGS,
  ...flags,
  ...includes.map((folder) => `-I${folder}`),
];

function unitsOf({ sources, filesPerUnit = 1 }: Component): string[][] {
  const count = Math.ceil(sources.length / filesPerUnit);
  const start = (unit: number) => Math.floor((unit * sources.length) / count);
  return Array.from({ length: count }, (_, unit) => sources.slice(start(unit), start(unit + 1)));
}

class Compiler {
  readonly #key: string;

  constructor(
    private readonly workshop: Workshop,
    private readonly component: Component,
    private readonly objects: string,
  ) {
    const headersIn = (folder: string) => filesBelow(workshop.path(folder)).filter((path) => !isCpp(path));
    const headers = component.includes.map((folder) => keyOfFiles(workshop.path(folder), headersIn(folder)));
    this.#key = keyOf(flagsOf(component), headers);
  }

  /** The object files for a unit: one, or more if its files clash. */
  async compile(files: readonly string[]): Promise<string[]> {
    const stem = join(this.objects, keyOf(this.#key, keyOfFiles(this.workshop.folder, files)));
    const note = `${stem}.clash`;
    if (!existsSync(note)) {
      try {
        return [await kept(`${stem}.o`, (scratch) => this.#clang(files, join(scratch, 'unit.o')))];
      } catch (error) {
        const line = error instanceof ProgramFailure && /from units\/[\w-]+\.cpp:(\d+):/.exec(error.output)?.[1];
        if (!line) throw error;
        write(note, files[Number(line) - 1]);
      }
    }
    const clashing = readFileSync(note, 'utf8');
    // The file goes first, so that an error of its own ends the build at once.
    const alone = await this.compile([clashing]);
    return [...(await this.compile(files.filter((file) => file !== clashing))), ...alone];
  }

  async #clang(files: readonly string[], output: string): Promise<string> {
    const { llvm, cppCompiler, flags, root } = this.workshop.toolchain;
    let [input] = files;
    if (files.length > 1) {
      input = `units/${keyOf(files)}.cpp`;
      this.workshop.write(input, files.map((file) => `#include "${file}"\n`).join(''));
    }
    const compiler = isCpp(input) ? cppCompiler : join(llvm, 'clang');
    const own = ['-iquote', '.', `-ffile-prefix-map=${root}=emscripten`, '-c', input, '-o', output];
    await this.workshop.run(compiler, [...flags, ...flagsOf(this.component), ...own]);
    return output;
  }
}

/** Compiles the components, and gives the paths of their object files. `objects` is the folder that keeps those. */
export async function compile(
  workshop: Workshop,
  components: readonly Component[],
  objects: string,
): Promise<string[]> {
  const total = components.reduce((count, { sources }) => count + sources.length, 0);
  const names = [...new Set(components.map(({ name }) => name))].join(', ');
  let [done, reported] = [0, performance.now()];
  workshop.say(`compiling ${total} files of ${names}`);
  const jobs = components.flatMap((component) => {
    const compiler = new Compiler(workshop, component, objects);
    return unitsOf(component).map((files) => async () => {
      const made = await compiler.compile(files);
      done += files.length;
      if (performance.now() - reported > 10_000) {
        reported = performance.now();
        workshop.say(`compiled ${done} of ${total} files`);
      }
      return made;
    });
  });
  return (await onAllCores(jobs)).flat();
}
