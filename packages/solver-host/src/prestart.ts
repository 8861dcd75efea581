// An entry of its own, which loads next to nothing.
import { fileURLToPath } from 'node:url';
import { startSpare } from './process/pool.js';

/**
 * Starts an adapter's process ahead of `open`, so that it gets ready while this program still loads its own modules.
 * One that is never used ends with the program.
 *
 * @example
 * prestart(new URL('child.js', import.meta.resolve('@anysmt/backend-yices')));
 */
export function prestart(child: { readonly href: string }): void {
  startSpare(fileURLToPath(child.href));
}
