const { bitwuzla } = require('@anysmt/backend-bitwuzla');
const { fp2bv } = require('@anysmt/fp2bv');
const { constant, Float32 } = require('@anysmt/smt-core');

async function main() {
  const x = constant('x', Float32);
  const solver = await fp2bv(bitwuzla(), { mode: 'all' }).open();
  solver.assert(x.add(x).eq(3));
  console.log((await solver.check()).model.get(x).toNumber());
  await solver.dispose();
}

main();
