// Touches each part of anysmt that needs a file of its own. The caller imports the packages in its own way.
module.exports = async function observe({ constant, createSolver, Float32, Float64, Int, search }, { init }) {
  const [x, y, n] = [constant('x', Float32), constant('y', Float64), constant('n', Int)];
  async function answer(opening, formula, term) {
    const solver = await opening;
    solver.assert(formula);
    const { model, by, reason, detail } = await solver.check();
    await solver.dispose();
    return model ? `${model.get(term)} by ${by}` : `${reason}: ${detail}`;
  }
  const { Solver, BitVec } = new (await init()).Context('main');
  const solver = new Solver();
  const word = BitVec.const('word', 32);
  solver.add(word.mul(3).eq(370_371));
  await solver.check();
  return {
    auto: await answer(createSolver(), n.mul(7).eq(864_192), n),
    adapter: await answer(createSolver({ backend: 'yices' }), x.mul(2).eq(3), x),
    configured: await answer(createSolver({ config: 'commented.json' }), x.mul(2).eq(5), x),
    search: await answer(search().open(), y.mul(4).eq(1234.5), y),
    compat: solver.model().eval(word).value().toString(),
  };
};
