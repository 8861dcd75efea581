// The types of Node do not declare WebAssembly, and those of the DOM would let this package use what Node lacks.

/** A compiled module. Threads can share one. */
export type CompiledModule = object;

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

interface Engine {
  readonly Module: {
    new (bytes: Uint8Array): CompiledModule;
    imports(module: CompiledModule): { readonly module: string; readonly name: string }[];
  };
  readonly Instance: new (module: CompiledModule, imports: object) => { readonly exports: Record<string, unknown> };
  compile(bytes: ArrayBuffer): Promise<CompiledModule>;
  /** It takes a `Response`, which a user's compiler may not know. */
  compileStreaming(response: object): Promise<CompiledModule>;
}

export const webAssembly = (): Engine => (globalThis as unknown as { WebAssembly: Engine }).WebAssembly;
