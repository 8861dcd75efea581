// Follows the manual as a user would: runs the README's install commands in an empty project, and then every example.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { userCache } from '@anysmt/solver-host/internal';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { examplesOf, expectLines, manualPages, usersPages, writeExamples } from '../../../docs/test/examples.js';
import { cluster } from '../../../packages/queue/test/cluster.js';
import { root } from '../src/workspace.js';
import { createProject } from './project.js';
import { serveTarballs } from './registry.js';

const scratch = mkdtempSync(join(tmpdir(), 'anysmt-manual-'));
const emptyRegistry = await serveTarballs([]);
const project = createProject(scratch, emptyRegistry);

/** With these caches, neither the packages nor the WebAssembly builds are compiled again. */
const keptBuilds = { TURBO_CACHE_DIR: join(root, '.turbo/cache'), XDG_CACHE_HOME: userCache() };

/** Why another test has an example, if it does. */
function testedElsewhere(page, { language, code }) {
  if (/\bURL\b|pnpm@10/.test(code)) return 'it installs anysmt, as git.test.ts does';
  if (page.endsWith('other-tools.md')) return "it configures another tool, which anysmt's verifiers.test.ts runs";
  if (language === 'http') return 'browser.test.ts sends these headers';
  if (usersPages.includes(page)) return undefined;
  return language !== 'ts' || code.includes("'@anysmt/") ? 'it is for a checkout' : undefined;
}

const examplesToRun = (page) =>
  examplesOf(page).filter((example) => example.language !== 'text' && !testedElsewhere(page, example));

beforeAll(async () => {
  const install = examplesOf('README.md').find(({ code }) => code.startsWith('npm install'));
  const commands = install.code.replace('URL', pathToFileURL(root).href);
  await project.run('bash', ['-ec', commands], { env: keptBuilds });
  // The other pages take for granted that TypeScript can be run, as the tutorial sets it up.
  await project.run('bash', ['-ec', examplesToRun('docs/tutorial.md')[0].code], { env: keptBuilds });
});

afterAll(() => {
  emptyRegistry.close();
  rmSync(scratch, { recursive: true, force: true });
});

test.for(manualPages.filter((page) => examplesToRun(page).length > 0))('%s', async (page, context) => {
  const examples = examplesToRun(page);
  const cwd = join(project.folder, page.replace(/\W/g, '-'));
  mkdirSync(cwd);
  writeExamples(examples, cwd);
  // A page has only the native solvers that it tells the reader to install.
  const options = { cwd, env: { ANYSMT_HOME: join(cwd, 'solvers'), FORCE_COLOR: '0' } };
  const output = async (command) => (await project.run('bash', ['-ec', command], options)).stdout;

  async function startInBackground(command) {
    const env = { ...project.environment, ...options.env };
    const child = spawn('bash', ['-ec', command], { cwd, env, detached: true });
    context.onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
    await once(child.stderr, 'data');
  }

  async function runCommands(code) {
    const redis = code.includes('redis://') && (await cluster(context)).url;
    let printed = '';
    for (const line of code.replaceAll('redis://localhost:6379', redis).trim().split('\n')) {
      if (line.endsWith(' &')) await startInBackground(line.slice(0, -2));
      else printed += await output(line);
    }
    return printed;
  }

  const runners = {
    ts: ({ file }) => output(`npx tsx ${file}`),
    smt2: ({ file }) => output(`npx anysmt solve ${file}`),
    sh: ({ code }) => runCommands(code),
    async json({ file }) {
      const query = '(declare-const n (_ BitVec 8)) (assert (= (bvmul n n) #x02)) (check-sat)';
      expect(await output(`echo '${query}' | npx anysmt solve --config ${file}`)).toBe('unsat\n');
      return '';
    },
  };
  for (const example of examples) {
    expect(runners, example.place).toHaveProperty(example.language);
    expectLines(await runners[example.language](example), example.promised);
  }
});
