// Builds `from-git` when npm installs this repository from a git URL. pnpm, which developers use, calls it in vain.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

// npm calls this twice: after it has installed the clone's dependencies, and before it packs the clone.
if (process.env.npm_execpath?.endsWith('npm-cli.js') && !existsSync('from-git')) {
  const env = { ...process.env, CI: 'true', TURBO_TELEMETRY_DISABLED: '1', npm_config_global: 'false' };
  const run = (command) => execSync(command, { env, stdio: 'inherit' });
  rmSync('node_modules', { recursive: true, force: true });
  run('npx -y pnpm@10 install --frozen-lockfile --prod=false --ignore-scripts');
  run('npx -y pnpm@10 build');
  run('node tools/release/dist/main.js from-git');
}
