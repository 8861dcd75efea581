import { createSolver, Float32, Float64 } from 'anysmt';
import { rewrites } from './rewrites.js';
import { type Verdict, validate } from './validate.js';

function describe(verdict: Verdict): string {
  if (verdict.status !== 'wrong') return verdict.status;
  return `wrong: ${Object.entries(verdict.bits)
    .map(([name, bits]) => `${name} = 0x${bits.toString(16)}`)
    .join(', ')}`;
}

const solver = await createSolver({ timeoutMs: 10_000 });
for (const [name, rewrite] of Object.entries(rewrites)) {
  console.log(name);
  for (const profile of ['x86', 'wasm'] as const) {
    for (const [label, format] of Object.entries({ Float32, Float64 })) {
      const started = performance.now();
      const verdict = await validate(solver, rewrite, profile, format);
      const seconds = ((performance.now() - started) / 1000).toFixed(2);
      console.log(`  ${profile.padEnd(4)} ${label} ${seconds} s  ${describe(verdict)}`);
    }
  }
}
await solver.dispose();
