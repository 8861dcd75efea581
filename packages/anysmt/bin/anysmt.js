#!/usr/bin/env node
import { giveHeadStart } from '../dist/head-start.js';

const args = process.argv.slice(2);
if (args[0] === 'solve') giveHeadStart(args);
const { main } = await import('../dist/main.js');
await main(args);
