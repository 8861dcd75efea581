import { prestart } from '@anysmt/solver-host/prestart';

/**
 * Starts the process of the backend that a call seems to name, before the rest of the program is loaded.
 * It is only a guess: a wrong one costs a process that is never used.
 */
export function giveHeadStart(args: readonly string[]): void {
  const at = args.indexOf('--backend');
  const name = at >= 0 ? args[at + 1] : (args.join(' ').match(/--backend=(\S+)/)?.[1] ?? process.env.ANYSMT_BACKEND);
  if (!name || !/^(z3|bitwuzla|cvc5|yices|mathsat|boolector)$/.test(name)) return;
  try {
    prestart(new URL('child.js', import.meta.resolve(`@anysmt/backend-${name}`)));
  } catch {
    // The adapter is missing, which the command reports.
  }
}
