import { expect, it } from 'vitest';
import { catalogue, loadAdapter } from '../src/platform/catalogue.js';

it('capabilities.json says what the adapters declare (`pnpm --filter anysmt capabilities` writes it)', async () => {
  const declared = {};
  for (const [name, entry] of catalogue) declared[name] = (await loadAdapter(name, entry, {})).capabilities;
  await expect(`${JSON.stringify(declared, null, 2)}\n`).toMatchFileSnapshot('../src/capabilities.json');
});

it("faults.json has the adapters' known faults (the same command writes it)", async () => {
  const declared = {};
  for (const [name, { library }] of catalogue)
    if (library && !library.name.endsWith('-wasm'))
      declared[name] = (await import(`../../backend-${name}/src/faults.ts`)).faults;
  await expect(`${JSON.stringify(declared, null, 2)}\n`).toMatchFileSnapshot('../src/cache/faults.json');
});
