// What a page and a solver's worker say to each other besides the requests and replies of every channel.
import type { Greeting } from '../protocol.js';
import type { CompiledModule } from '../wasm/globals.js';

/** The addresses of the two files of an Emscripten build. */
export interface WasmFiles {
  /** The script that loads the module. */
  readonly library: string;
  readonly wasm: string;
}

/** It has the module if an earlier worker has compiled that. */
export type WorkerGreeting = Greeting & WasmFiles & { readonly compiled?: CompiledModule };

/** What a worker says while it starts. */
export type Notice =
  | { readonly kind: 'download'; readonly loadedBytes: number; readonly totalBytes: number | undefined }
  | { readonly kind: 'compiled'; readonly compiled: CompiledModule };
