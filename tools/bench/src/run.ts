import { type Column, commandOf } from './columns.js';
import { type Limit, measure } from './measure.js';
import type { Result, Store } from './store.js';
import type { Problem } from './suite.js';

export interface RunOptions extends Limit {
  jobs: number;
  redo?: boolean;
}

/** An error is tried again, since it is often the machine's: a library that was missing, say. */
const isDue = (earlier: Result | undefined, configuration: string): boolean =>
  earlier?.configuration !== configuration || earlier.error !== undefined;

/** Runs each column on each file that it has no result for. The columns take turns, so that they share any noise. */
export async function run(columns: Column[], problems: Problem[], store: Store, options: RunOptions): Promise<void> {
  const plans = columns.map((column) => ({
    column,
    command: commandOf(column),
    configuration: JSON.stringify([column.solver, column.arguments, column.environment]),
    earlier: store.read(column.label),
  }));
  const pending = problems.flatMap(({ file, path }) =>
    plans
      .filter(({ earlier, configuration }) => options.redo || isDue(earlier.get(file), configuration))
      .map((plan) => ({ file, path, ...plan })),
  );
  const queue = pending.values();
  let done = 0;
  async function work(): Promise<void> {
    for (const { file, path, column, command, configuration } of queue) {
      const result = await measure([...command, path], options, column.environment);
      store.append(column.label, { file, ...result, configuration });
      const outcome = result.status === null ? 'timeout' : result.error ? 'error' : result.answers.join();
      const seconds = result[options.clock].toFixed(2);
      showProgress(`[${++done}/${pending.length}] ${column.label}: ${outcome} in ${seconds} s, ${file}`);
    }
  }
  await Promise.all(Array.from({ length: options.jobs }, work));
  if (process.stderr.isTTY) showProgress('');
}

function showProgress(line: string): void {
  const { stderr } = process;
  stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
}
