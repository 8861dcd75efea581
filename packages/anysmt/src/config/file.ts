import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UsageError } from '@anysmt/smt-core';
import { decodeText } from '@anysmt/smtlib';
import { describeFileError } from '../file-errors.js';
import type { BackendConfig, Config } from './config.js';
import type { Problem } from './schema.js';

const LONGEST_FILE = 2 ** 20;

function readText(file: string): string {
  try {
    if (statSync(file).size > LONGEST_FILE) throw new Error(`it is longer than the limit of ${LONGEST_FILE} bytes`);
    return decodeText(readFileSync(file));
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${describeFileError(error)}`, { cause: error });
  }
}

function errorAt(file: string, text: string, offset: number, message: string): UsageError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new UsageError(`${file}:${lines.length}:${lines[lines.length - 1].length + 1}: ${message}`);
}

// The tolerant parser is loaded only for a file that needs it, or to place an error.
async function parse(file: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const jsonc = await import('jsonc-parser');
    const errors: import('jsonc-parser').ParseError[] = [];
    const value = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return value ?? {};
    const words = jsonc.printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    throw errorAt(file, text, errors[0].offset, `not valid JSON: ${words.toLowerCase()}`);
  }
}

async function place(file: string, text: string, { path, message }: Problem): Promise<UsageError> {
  const { findNodeAtLocation, parseTree } = await import('jsonc-parser');
  const tree = parseTree(text);
  const node = tree && findNodeAtLocation(tree, [...path]);
  return errorAt(file, text, (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0, message);
}

function anchorBackend(settings: BackendConfig, folder: string): BackendConfig {
  const { library, command, module } = settings;
  // A bare name is a program on the PATH, or a package.
  const anchor = (name: string) => (/^\.\.?[\\/]/.test(name) ? resolve(folder, name) : name);
  return {
    ...settings,
    library: library && resolve(folder, library),
    command: command && [/[\\/]/.test(command[0]) ? resolve(folder, command[0]) : command[0], ...command.slice(1)],
    module: module && anchor(module),
  };
}

/** The checked content of a configuration file, with its paths made absolute. */
export async function readConfigFile(file: string): Promise<Config> {
  const text = readText(file);
  try {
    const config = (await parse(file, text)) as Config;
    const problem = (await import('./schema.js')).findProblem(config);
    if (problem) throw await place(file, text, problem);
    const folder = dirname(file);
    const backends = Object.entries(config.backends ?? {}).map(([name, each]) => [name, anchorBackend(each, folder)]);
    const dumpQueries = config.dumpQueries && resolve(folder, config.dumpQueries);
    return { ...config, dumpQueries, backends: Object.fromEntries(backends) };
  } catch (error) {
    throw error instanceof RangeError ? errorAt(file, text, 0, 'nested too deeply to be a configuration') : error;
  }
}
