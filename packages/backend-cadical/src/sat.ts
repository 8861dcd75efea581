import type { SatSolver } from '@anysmt/bitblast';
import { GaveUp, type Pointer, type WasmProgram } from '@anysmt/solver-host/portable';

/** The functions of tools/wasm/shims/cadical.cpp. */
const prototypes = {
  version: 'const char *()',
  new: 'void *()',
  delete: 'void (void *)',
  set_option: 'bool (void *, const char *, int)',
  trace_proof: 'void (void *)',
  add: 'void (void *, void *, size_t)',
  limit_conflicts: 'void (void *, int)',
  solve: 'int (void *, const int *, size_t)',
  values: 'void (void *, void *, int)',
  failed: 'bool (void *, int)',
} as const;

const [SATISFIABLE, UNSATISFIABLE] = [10, 20];
const SEEDS = 2e9;
const MOST_CONFLICTS = 2 ** 31 - 1;
/** Clauses go to the module in pieces of this many numbers, so that its memory never holds them twice. */
const PIECE = 2 ** 16;

const apiOf = (program: WasmProgram) => program.bind('cadical_', prototypes);

export const versionOf = (program: WasmProgram): string => apiOf(program).version();

/** One instance of CaDiCaL. */
export class Cadical implements SatSolver {
  readonly #api: ReturnType<typeof apiOf>;
  readonly #heap;
  readonly #solver: Pointer;

  constructor(private readonly program: WasmProgram) {
    this.#api = apiOf(program);
    this.#heap = program.bind('', { malloc: 'void *(size_t)', free: 'void (void *)' });
    this.#solver = this.#api.new();
  }

  /** Only before the first clause. False if there is no such option or value. */
  setOption(name: string, value: number): boolean {
    return value < 2 ** 31 && this.#api.set_option(this.#solver, name, value);
  }

  /** Only before the first clause. */
  seed(seed: number): void {
    this.setOption('seed', seed % SEEDS);
  }

  /** Only before the first clause. The words are those that the shim describes, and are valid until `onSteps` returns. */
  traceProof(onSteps: (words: Int32Array) => void): void {
    this.#api.trace_proof(this.#solver);
    this.program.onEmit(({ buffer, byteOffset, length }) => onSteps(new Int32Array(buffer, byteOffset, length / 4)));
  }

  add(clauses: Int32Array): void {
    for (let start = 0; start < clauses.length; start += PIECE) {
      const { buffer, byteOffset, byteLength, length } = clauses.subarray(start, start + PIECE);
      this.#withRoom(byteLength, (address) => {
        this.program.bytesAt(address, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
        this.#api.add(this.#solver, address, length);
      });
    }
  }

  /** Limits the conflicts of all the calls of `solve` from now on, or lifts that limit. */
  limitConflicts(count: number | undefined): void {
    this.#api.limit_conflicts(this.#solver, count === undefined ? -1 : Math.min(count, MOST_CONFLICTS));
  }

  solve(assumptions: readonly number[]): boolean {
    const status = this.#api.solve(this.#solver, assumptions, assumptions.length);
    if (status !== SATISFIABLE && status !== UNSATISFIABLE)
      throw new GaveUp('CaDiCaL has reached the limit on conflicts', 'timeout');
    return status === SATISFIABLE;
  }

  values(count: number): Uint8Array {
    return this.#withRoom(count, (address) => {
      this.#api.values(this.#solver, address, count);
      return this.program.bytesAt(address, count).slice();
    });
  }

  /** Whether the last refutation needed an assumption. */
  needed(assumption: number): boolean {
    return this.#api.failed(this.#solver, assumption);
  }

  dispose(): void {
    this.program.onEmit(() => {});
    this.#api.delete(this.#solver);
  }

  #withRoom<Result>(bytes: number, use: (address: Pointer) => Result): Result {
    const address = this.#heap.malloc(bytes);
    const result = use(address);
    this.#heap.free(address);
    return result;
  }
}
