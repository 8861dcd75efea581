// Runs the file itself in Node. It shares nothing with the translation, so it is a second opinion on a counterexample.
import assert from 'node:assert';
import { SourceMap } from 'node:module';
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import type { Stop } from './symbolic/machine.js';
import { type Concrete, spell } from './symbolic/snapshot.js';

/** How a real run ended. A thrown value that is no error has no line. */
export type Ending = { readonly returned: unknown } | { readonly thrown: unknown; readonly line?: number };

const FILE = 'anysmt-replay';
const TIMEOUT_MS = 10_000;

/** Compiles a module once. The result loads it afresh and calls an export, if one is named. */
export function compile(
  source: string,
  globals = {},
): (entry: string | undefined, args: readonly Concrete[]) => Ending {
  const { code, map } = transformSync(source, {
    loader: 'ts',
    format: 'cjs',
    sourcemap: true,
    banner: "'use strict';",
  });
  const sourceMap = new SourceMap(JSON.parse(map));
  const lineOf = (thrown: unknown) => {
    const [, line, column] = new RegExp(`^ +at .*${FILE}:(\\d+):(\\d+)`, 'm').exec(Object(thrown).stack) ?? [];
    const position = sourceMap.findEntry(Number(line) - 1, Number(column) - 1);
    return line && 'originalLine' in position ? position.originalLine + 1 : undefined;
  };
  const ignore = () => {};
  const console = { log: ignore, info: ignore, warn: ignore, error: ignore, debug: ignore, assert: assert.ok };
  const require = (name: string) => (name.endsWith('/strict') ? assert.strict : assert);

  return (entry, args) => {
    const call = entry === undefined ? '' : `module.exports[${JSON.stringify(entry)}](${args.map(spell)})`;
    // The inputs are spelt outside the module's scope, where `NaN` and `Infinity` cannot be shadowed.
    const script = `(() => {${code}\n})();\n${call}`;
    const context = { ...globals, console, require, module: {} };
    try {
      return { returned: runInNewContext(script, context, { filename: FILE, timeout: TIMEOUT_MS }) };
    } catch (thrown) {
      return { thrown, line: lineOf(thrown) };
    }
  };
}

/** An optional check has no exception to wait for, so its operation is wrapped to throw on a NaN or an infinity. */
function watching(source: string, { site, cause }: Stop): ReturnType<typeof compile> {
  if (cause.kind !== 'failure' || !cause.check) return compile(source);
  let name = 'watch';
  while (source.includes(name)) name += '_';
  const watch = (result: number) => {
    if (cause.check === 'nan' ? Number.isNaN(result) : Math.abs(result) === Infinity) throw new Error(cause.what);
    return result;
  };
  const [before, operation, after] = [
    source.slice(0, site.start),
    source.slice(site.start, site.end),
    source.slice(site.end),
  ];
  return compile(`${before} ${name}(${operation})${after}`, { [name]: watch });
}

/** Whether the call really fails at the lines of `stop`. */
export function replays(source: string, entry: string | undefined, args: readonly Concrete[], stop: Stop): boolean {
  const ending = watching(source, stop)(entry, args);
  if ('returned' in ending) return false;
  if (ending.line === undefined) return Object(ending.thrown).stack === undefined;
  return ending.line >= stop.site.line && ending.line <= stop.site.lastLine;
}
