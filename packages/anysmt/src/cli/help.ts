export const help = `Usage:
  anysmt solve [options] [FILE]   Run an SMT-LIB script; without a file, answer command by command
  anysmt solve [options] FILE...  Run several scripts, a few at a time
  anysmt check FILE FOLDER        Verify the certificate of a script, with no solver
  anysmt lower FILE               Print the script without floating point; --format dimacs or aiger prints its bits
  anysmt backends                 List the backends, and how to install them
  anysmt install NAME...          Fetch a solver's library, or build its WebAssembly
  anysmt worker --queue URL       Solve the queries that others send through a Redis

Options of solve:
  --backend NAME        auto (the default), z3, bitwuzla, cvc5, yices, mathsat, boolector or cadical;
                        z3-wasm, bitwuzla-wasm or cvc5-wasm for a WebAssembly build
  --fp MODE             auto supplies what the backend lacks; native never lowers; fp2bv always does
  --search MODE         on, off, models or proofs: numeric search and our provers; on by default only for auto
  --threads NUMBER      The most solvers and searches that run at once; by default, the cores
  --solvers NAME,...    The backends that auto may use, the preferred first
  --sketch              Try fixed-point sketches first, also where the solver keeps its own floats
  --no-sketch           Give the solver exact circuits only, with no fixed-point sketches first
  --no-check-proofs     Do not redo the proofs of our own provers in exact arithmetic
  --certify             Answer unsat only once a checker has accepted its proof
  --certificate FOLDER  Certify, and write the proofs into FOLDER
  --cross-check         Make auto wait for two answers, and report a disagreement
  --jobs NUMBER         How many of several files run at once; by default, one for each thread
  --timeout SECONDS     The time limit of each check
  --steps NUMBER        The limit of each check in the solver's own steps, which is the same on every run
  --deterministic       Make auto give the same answer and model for the same query on every run
  --memory MEGABYTES    The solver's memory limit
  --seed NUMBER         Seeds the solver's random choices
  --option KEY=VALUE    An option in the named backend's own words; may be repeated
  --cache DIR           Keep answers in DIR, or in the Redis at a URL, and use them again
  --queue URL           Have the workers of the Redis at URL solve the checks
  --dump-queries DIR    Write every query into DIR as a script
  --config FILE         Read this file instead of the nearest anysmt.config.json
  --no-config           Read no configuration file
  --stats               Report each check on standard error
  --trace               Report each pass, member and restart of each check on standard error

worker takes --jobs, --threads, --solvers, --memory, --config and --no-config too.

  -h, --help            Show this text
  --version             Show the version

The exit status is 0, 1 after an error in the script or for a rejected certificate, and 2 for a wrong call or a missing solver.
`;
