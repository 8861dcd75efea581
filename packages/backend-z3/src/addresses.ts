/** Where a page gets the two files of Z3. */
export interface Addresses {
  readonly library: string;
  readonly wasm: string;
}

function from(script: string): Addresses {
  const library = new URL(script, location.href).href;
  return { library, wasm: new URL('z3-built.wasm', library).href };
}

/** The given script, else the files as the bundler has emitted them, else those beside the page. */
export function addressesOf(script: string | undefined): Addresses {
  if (script !== undefined) return from(script);
  // Vite and webpack recognise a file to emit by exactly this form.
  const library = new URL('z3-solver/build/z3-built.js', import.meta.url).href;
  const wasm = new URL('z3-solver/build/z3-built.wasm', import.meta.url).href;
  const isUntouched = /(?<!node_modules)\/z3-solver\/build\/z3-built\.wasm$/.test(wasm);
  return isUntouched ? from('z3-built.js') : { library, wasm };
}
