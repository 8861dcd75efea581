// Hashes depend on structure alone, never on creation order, so they can order operands reproducibly.

/** Mixes a 32-bit word into a hash. The result has 31 bits, which V8 stores unboxed. */
export function mix(hash: number, word: number): number {
  const spread = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) + word;
  const mixed = Math.imul(spread ^ (spread >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >> 1;
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

export function hashInteger(value: bigint): number {
  return Number(value % 2147483629n);
}
