// Links the command line with the adapters. Its other optional peers load as modules.
import { readFileSync } from 'node:fs';
import { buildImage } from '../../../tools/scripts/image.js';

const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
await buildImage('main', {
  apart: Object.keys(peerDependencies).filter((name) => !name.startsWith('@anysmt/backend-')),
});
