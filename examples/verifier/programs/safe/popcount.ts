import assert from 'node:assert';

function countInParallel(byte: number): number {
  const pairs = byte - ((byte >> 1) & 0x55);
  const nibbles = (pairs & 0x33) + ((pairs >> 2) & 0x33);
  return (nibbles + (nibbles >> 4)) & 0x0f;
}

const countOneByOne = (bits: number): number => (bits === 0 ? 0 : 1 + countOneByOne(bits & (bits - 1)));

export function popcount(x: number) {
  assert(countInParallel(x & 0xff) === countOneByOne(x & 0xff));
}
