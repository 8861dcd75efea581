import type { Subject } from '../circuits/circuit.js';
import { type ArchitectureName, architectures } from './architectures.js';
import { compareWithProcessor } from './compare.js';
import { compareWithMlDtypes, missingMlDtypes, narrowFormats } from './narrow.js';
import { missingTool, Processor } from './processor.js';
import type { Tally } from './tally.js';

const MOST_SHOWN = 10;

function report(what: string, { cases, mismatches }: Tally): boolean {
  console.log(`${what}: ${cases} cases, ${mismatches.length} mismatches`);
  for (const mismatch of mismatches.slice(0, MOST_SHOWN)) console.log(`  ${mismatch}`);
  return mismatches.length === 0;
}

/** Whether all could be compared, and agreed. */
export function machines(
  subject: Subject,
  { seed, cases, match }: { seed: number; cases: number; match?: RegExp },
): boolean {
  const withProcessor = (name: ArchitectureName) => {
    const processor = new Processor(architectures[name]);
    try {
      const tally = compareWithProcessor(subject, name, processor, { seed, cases, corners: 1 });
      return report(`${name} on ${processor.emulator ?? 'this processor'}`, tally);
    } finally {
      processor.dispose();
    }
  };
  const comparisons = [
    ...(Object.keys(architectures) as ArchitectureName[]).map((name) => ({
      name,
      missing: () => missingTool(architectures[name]),
      agrees: () => withProcessor(name),
    })),
    ...Object.keys(narrowFormats).map((name) => ({
      name,
      missing: missingMlDtypes,
      agrees: () => report(name, compareWithMlDtypes(subject, name)),
    })),
  ];
  const outcomes = comparisons
    .filter(({ name }) => match?.test(name) ?? true)
    .map(({ name, missing, agrees }) => {
      const reason = missing();
      if (reason) console.log(`${name}: ${reason}`);
      return !reason && agrees();
    });
  return outcomes.every(Boolean);
}
