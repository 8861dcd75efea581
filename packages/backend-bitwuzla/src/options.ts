import { UsageError } from '@anysmt/smt-core';
import {
  applyOptions,
  hasFault,
  type NativeOptions,
  type Pointer,
  type Setup,
  wholeNumber,
} from '@anysmt/solver-host/portable';
import type { Bitwuzla } from './api.js';
import { faults } from './faults.js';

/** Several times the size of `BitwuzlaOptionInfo`, which grows between versions, counted in pointers. */
const INFO_WORDS = 128;
const NORMALISER = 'pp-normalize';

function numberOf({ api, memory }: Bitwuzla, options: Pointer, name: string): number {
  if (!api.option_is_valid(options, name)) throw new Error('there is no such option');
  const info = Array<Pointer | null>(INFO_WORDS).fill(null);
  for (let option = 0; ; option++) {
    api.get_option_info(options, option, info);
    // That struct starts with the option's number, its short name and its long name.
    if (info.slice(1, 3).some((text) => text && memory.readText(text) === name)) return option;
  }
}

/** Finding an option's number takes longer than a small check does. */
const numbers = new Map<string, number>();

function set(bitwuzla: Bitwuzla, options: Pointer, name: string, value: NativeOptions[string]): void {
  const { api } = bitwuzla;
  const option = numbers.get(name) ?? numberOf(bitwuzla, options, name);
  numbers.set(name, option);
  if (api.option_is_mode(options, option)) api.set_option_mode(options, option, String(value));
  else if (api.option_is_string(options, option)) api.set_option_string(options, option, String(value));
  else api.set_option(options, option, wholeNumber(value));
}

/** A solver with the user's options, and those that the setup needs. */
export function newSolver(bitwuzla: Bitwuzla, manager: Pointer, setup: Setup): Pointer {
  const { api, version } = bitwuzla;
  const options = api.options_new();
  try {
    if (hasFault(version, faults.normaliser)) {
      if (!['false', '0'].includes(String(setup.options[NORMALISER] ?? false)))
        throw new Error(`cannot turn '${NORMALISER}' on in version ${version}: ${faults.normaliser.reason}`);
      set(bitwuzla, options, NORMALISER, false);
    }
    const needed = { 'produce-models': true, 'produce-unsat-assumptions': setup.cores };
    applyOptions(setup, { seed: 'seed', needed }, (name, value) => set(bitwuzla, options, name, value));
    // This call fails too when the options name a SAT solver that the library was built without.
    return api.new(manager, options);
  } catch (error) {
    throw new UsageError((error as Error).message);
  } finally {
    api.options_delete(options);
  }
}
