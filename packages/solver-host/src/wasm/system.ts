// The part of WASI that a solver's C library calls. The solver sees no files and no environment, and what it prints is
// kept only to explain a crash.

const [SUCCESS, BAD_DESCRIPTOR] = [0, 8];
const OUTPUT_KEPT = 400;

/** `view` gives the module's memory as it is now. */
export function systemCalls(view: () => DataView) {
  let printed = '';
  const setWord = (address: number, value: number) => view().setUint32(address >>> 0, value, true);
  const bytesAt = (address: number, count: number) => new Uint8Array(view().buffer, address >>> 0, count);
  const calls = {
    clock_time_get(_clock: number, _precision: bigint, result: number) {
      view().setBigUint64(result >>> 0, BigInt(Math.round(1e6 * performance.now())), true);
      return SUCCESS;
    },
    environ_sizes_get(count: number, size: number) {
      setWord(count, 0);
      setWord(size, 0);
      return SUCCESS;
    },
    environ_get: () => SUCCESS,
    // A solver's choices must follow its seed alone.
    random_get(address: number, count: number) {
      bytesAt(address, count).fill(0);
      return SUCCESS;
    },
    fd_write(_descriptor: number, pieces: number, count: number, written: number) {
      let total = 0;
      for (let at = pieces >>> 0; count > 0; count--, at += 8) {
        const piece = bytesAt(view().getUint32(at, true), view().getUint32(at + 4, true));
        printed = (printed + new TextDecoder().decode(piece.subarray(-OUTPUT_KEPT))).slice(-OUTPUT_KEPT);
        total += piece.length;
      }
      setWord(written, total);
      return SUCCESS;
    },
    fd_read: () => BAD_DESCRIPTOR,
    fd_seek: () => BAD_DESCRIPTOR,
    fd_close: () => BAD_DESCRIPTOR,
    fd_fdstat_get: () => BAD_DESCRIPTOR,
    proc_exit(status: number): never {
      throw new Error(`it exited with ${status}`);
    },
  };
  return { calls, printed: () => printed.replace(/\s+/g, ' ').trim() };
}
