import { createRequire } from 'node:module';
import { AnysmtError, type Capabilities, UsageError } from '@anysmt/smt-core';
import { type FloatCapabilities, modeNames } from '@anysmt/smt-core/backend';
import { capabilitiesUnder } from '../advice.js';
import { definedNames } from '../backends.js';
import { catalogue, type Entry, missingSteps, recordedCapabilities } from '../catalogue.js';
import type { BackendConfig } from '../config/config.js';
import { resolveConfig } from '../config/resolve.js';
import { parseArguments } from './arguments.js';
import { print } from './terminal.js';

type Row = readonly [label: string, text: string];

const inWords = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function embeddedVersion(adapter: string): string {
  return createRequire(import.meta.resolve(adapter))('z3-solver/package.json').version;
}

/** The state of a backend, then where its library is and which version. */
function describeInstallation(name: string, entry: Entry, { library: path }: BackendConfig = {}): [string, ...Row[]] {
  const { adapter, library } = entry;
  if (!library) return ['installed', ['version', embeddedVersion(adapter)], ['licence', 'MIT']];
  const steps = missingSteps(entry, path);
  const location = library.locate(path);
  const isPinned = !location || location.source === 'installed' || location.source === 'package';
  const state = steps.length === 0 ? 'installed' : `not installed; run \`${steps.join(' && ')}\``;
  return [
    name === 'z3' && !location ? `${state} (until then z3-wasm stands in)` : state,
    ['version', isPinned ? library.version : `your own build (tested: ${library.version})`],
    ['licence', library.licence],
    ...(location ? [['library', location.path] as const] : []),
  ];
}

function describeSupplied(native: FloatCapabilities | undefined, decorated: FloatCapabilities): string {
  if (!native) return 'all floating point';
  const supplied = [
    ...decorated.operators.filter((op) => !native.operators.includes(op)),
    ...modeNames.filter((mode) => !native.modes.includes(mode)),
    native.formats !== 'any' && 'other formats',
    !native.asIndices && 'arrays indexed by floats',
  ];
  return supplied.filter(Boolean).join(', ') || 'nothing';
}

function describeCapabilities(capabilities: Capabilities): Row[] {
  const { theories, floats } = capabilities;
  const formats =
    floats?.formats === 'any' ? 'any format' : floats?.formats.map(({ eb, sb }) => `${eb}/${sb}`).join(', ');
  return [
    ['native', [...theories.map(inWords), ...(floats ? [`floats (${formats})`] : [])].join(', ')],
    ['by fp2bv', describeSupplied(floats, capabilitiesUnder('auto', capabilities).floats as FloatCapabilities)],
  ];
}

function describe(name: string, entry: Entry, settings: BackendConfig | undefined): [string, ...Row[]] {
  try {
    return describeInstallation(name, entry, settings);
  } catch (error) {
    if (error instanceof AnysmtError) return [`not usable: ${error.message}`];
    throw error;
  }
}

function printBackend(name: string, state: string, rows: readonly Row[]): void {
  print(`${name}: ${state}\n${rows.map(([label, text]) => `  ${label.padEnd(10)}${text}\n`).join('')}`);
}

/** `anysmt backends` */
export async function backends(args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { config: { type: 'string' } });
  if (positionals.length > 0) throw new UsageError(`backends takes no operand, but got '${positionals[0]}'`);
  const config = await resolveConfig({}, values.config);
  for (const [name, capabilities] of recordedCapabilities()) {
    const [state, ...rows] = describe(name, catalogue.get(name) as Entry, config.backends?.[name]);
    printBackend(name, state, [...rows, ...describeCapabilities(capabilities)]);
  }
  for (const name of definedNames(config)) {
    const { command, module = '' } = config.backends?.[name] ?? {};
    printBackend(name, 'defined by the configuration', [command ? ['command', command.join(' ')] : ['module', module]]);
  }
  return 0;
}
