import { type Aig, nodeOf, type Wire } from '../aig.js';
import { NumberWriter } from './text.js';

/** The ASCII form of AIGER for one output, with only the gates that it needs. `names` are those of inputs, and each must be one line. */
export function aiger(aig: Aig, output: Wire, names: ReadonlyMap<Wire, string>): Uint8Array[] {
  const { left, right, size } = aig;
  const isNeeded = new Uint8Array(size);
  isNeeded[nodeOf(output)] = 1;
  const [inputs, gates]: number[][] = [[], []];
  for (let node = size - 1; node > 0; node--) {
    if (aig.isInput(node)) inputs.push(node);
    else if (isNeeded[node]) {
      gates.push(node);
      isNeeded[nodeOf(left[node])] = isNeeded[nodeOf(right[node])] = 1;
    }
  }
  const numbers = new Int32Array(size);
  for (const [place, node] of inputs.reverse().concat(gates.reverse()).entries()) numbers[node] = place + 1;
  const renumbered = (wire: Wire) => 2 * numbers[nodeOf(wire)] + (wire & 1);

  const writer = new NumberWriter();
  writer.text(`aag ${inputs.length + gates.length} ${inputs.length} 0 1 ${gates.length}\n`);
  for (const node of inputs) writer.last(renumbered(2 * node));
  writer.last(renumbered(output));
  for (const node of gates) {
    writer.number(renumbered(2 * node));
    writer.number(renumbered(right[node]));
    writer.last(renumbered(left[node]));
  }
  for (const [place, node] of inputs.entries())
    if (names.has(2 * node)) writer.text(`i${place} ${names.get(2 * node)}\n`);
  return writer.finish();
}
