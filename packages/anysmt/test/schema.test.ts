import { toJsonSchema } from '@valibot/to-json-schema';
import { expect, it } from 'vitest';
import { configSchema } from '../src/config/schema.js';

it('config.schema.json is the schema that validates (`pnpm --filter anysmt schema` writes it)', async () => {
  const schema = { title: 'anysmt.config.json', ...toJsonSchema(configSchema, { typeMode: 'output' }) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../config.schema.json');
});
