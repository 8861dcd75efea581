declare module 'virtual:module-sizes' {
  /** The bytes of each backend's module, or 0 if it has not been built. `plugins/solver-files.ts` finds them. */
  const sizes: Readonly<Record<'bitwuzla-wasm' | 'cadical' | 'cvc5-wasm' | 'z3-wasm', number>>;
  export default sizes;
}
