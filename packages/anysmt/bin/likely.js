// A guess that is made before anysmt is loaded. A wrong one costs a little time on another core, and changes no answer.
const { closeSync, existsSync, openSync, readSync, statSync } = require('node:fs');

const HEAD_BYTES = 2 ** 14;
const CHOOSES_SOLVER = / --(backend(?![ =]auto )|solvers|config|cache|queue|threads[ =]1|help)\b/;

function headOf(path) {
  // Reading a pipe would take the script away from its reader.
  if (!statSync(path).isFile()) return '';
  const [file, head] = [openSync(path, 'r'), Buffer.allocUnsafe(HEAD_BYTES)];
  try {
    return head.toString('latin1', 0, readSync(file, head, 0, HEAD_BYTES, 0));
  } finally {
    closeSync(file);
  }
}

/** Whether these arguments of `solve` end in a script about bit-vectors or floats, and leave the solver to `auto`. */
exports.needsBitwuzla = (args) => {
  if (process.env.ANYSMT_BACKEND || CHOOSES_SOLVER.test(args.join(' '))) return false;
  if (existsSync('anysmt.config.json')) return false;
  try {
    const head = headOf(args.at(-1));
    return /BitVec|Float|to_fp/.test(head) && !/ (Int|Real|String)\b/.test(head);
  } catch {
    return false;
  }
};
