import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';

it('a program lives to hear of a child whose error stream is the last to close', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'anysmt-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const child = join(folder, 'child.mjs');
  writeFileSync(
    child,
    `import { spawn } from 'node:child_process';
    import { closeSync } from 'node:fs';
    closeSync(3);
    spawn(process.execPath, ['-e', 'setTimeout(() => {}, 300)'], { stdio: ['ignore', 'ignore', 'inherit'] });
    process.exit(3);`,
  );
  const program = `import { hostedBackend } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
    const child = { href: ${JSON.stringify(pathToFileURL(child))} };
    await hostedBackend({ name: 'brief', capabilities: { theories: [] }, child }).open().catch((error) => console.log(error.message));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  expect(stdout).toBe("brief cannot start: the solver's process exited with 3\n");
});
