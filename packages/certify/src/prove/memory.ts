import type { WasmProgram } from '@anysmt/solver-host/portable';

/** Counts what a prover and the checker hold outside the SAT solver against the one memory limit. */
export class MemoryAccount {
  readonly #held = { gates: 0, checker: 0, proof: 0 };

  constructor(private readonly program: WasmProgram) {}

  /** Throws if the limit is passed. */
  hold(part: 'gates' | 'checker', bytes: number): void {
    this.#held[part] = bytes;
    this.keep(0);
  }

  /** As `hold`, for more of a proof that is kept. */
  keep(bytes: number): void {
    this.#held.proof += bytes;
    const { gates, checker, proof } = this.#held;
    this.program.charge(gates + checker + proof);
  }
}
