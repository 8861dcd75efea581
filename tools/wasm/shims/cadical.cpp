// The C functions by which @anysmt/backend-cadical drives CaDiCaL, and a tracer that hands its LRAT proof to the host.
#include "cadical.hpp"
#include "tracer.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

extern "C" __attribute__((import_module("anysmt"), import_name("emit"))) void emit(const void *start, size_t bytes);

namespace {

// Writes a proof as 32-bit words. A clause is known by its place among those that were given, or by the negation of its
// place among those that were derived, both from 1. A derived clause is the counts of its literals and of its hints,
// and then these. A deletion is -1 and the clause.
class ProofWriter : public CaDiCaL::Tracer {
public:
  void add_original_clause(int64_t id, bool, const std::vector<int> &, bool restored) override {
    if (!restored) entryOf(id).place = ++given;
  }

  void add_derived_clause(int64_t id, bool, int, const std::vector<int> &literals,
                          const std::vector<int64_t> &hints) override {
    words.push_back(literals.size());
    words.push_back(hints.size());
    words.insert(words.end(), literals.begin(), literals.end());
    for (int64_t hint : hints) words.push_back(hint > 0 ? entryOf(hint).place : 0);
    entryOf(id).place = -++derived;
    if (words.size() > BATCH) flush();
  }

  // A clause of an eliminated variable comes back when a later clause has that variable, so the proof keeps it.
  void weaken_minus(int64_t id, const std::vector<int> &) override { entryOf(id).mayReturn = true; }

  void delete_clause(int64_t id, bool, const std::vector<int> &) override {
    Entry &entry = entryOf(id);
    if (!entry.mayReturn) words.insert(words.end(), {-1, entry.place});
  }

  void flush() {
    if (!words.empty()) emit(words.data(), sizeof(int32_t) * words.size());
    words.clear();
  }

private:
  struct Entry {
    int32_t place : 31;
    bool mayReturn : 1;
  };
  static constexpr size_t BATCH = 1 << 16;
  std::vector<Entry> entries;
  std::vector<int32_t> words;
  int32_t given = 0, derived = 0;

  Entry &entryOf(int64_t id) {
    if (size_t(id) >= entries.size()) entries.resize(2 * id, Entry{0, false});
    return entries[id];
  }
};

struct Session {
  // The solver goes first when a session ends, since it still calls the writer.
  ProofWriter writer;
  CaDiCaL::Solver solver;
  // The count of conflicts at which the solver gives up, or -1.
  int64_t lastConflict = -1;

  int64_t conflicts() const { return solver.get_statistic_value("conflicts"); }
};

} // namespace

#define EXPORTED extern "C" __attribute__((visibility("default")))

EXPORTED const char *cadical_version() { return CaDiCaL::Solver::version(); }

EXPORTED Session *cadical_new() { return new Session; }

EXPORTED void cadical_delete(Session *session) { delete session; }

// False if there is no such option, or if the value is out of its range.
EXPORTED bool cadical_set_option(Session *session, const char *name, int value) {
  return session->solver.set(name, value) && session->solver.get(name) == value;
}

EXPORTED void cadical_trace_proof(Session *session) { session->solver.connect_proof_tracer(&session->writer, true); }

// A zero ends each clause.
EXPORTED void cadical_add(Session *session, const int *literals, size_t count) {
  for (size_t i = 0; i < count; i++) session->solver.add(literals[i]);
}

// A negative count lifts the limit.
EXPORTED void cadical_limit_conflicts(Session *session, int count) {
  session->lastConflict = count < 0 ? -1 : session->conflicts() + count;
}

// Gives 10 for satisfiable, 20 for unsatisfiable, and 0 at the limit on conflicts.
EXPORTED int cadical_solve(Session *session, const int *assumptions, size_t count) {
  if (session->lastConflict >= 0)
    session->solver.limit("conflicts", std::max<int64_t>(0, session->lastConflict - session->conflicts()));
  for (size_t i = 0; i < count; i++) session->solver.assume(assumptions[i]);
  int status = session->solver.solve();
  session->writer.flush();
  return status;
}

// Writes 1 or 0 for each variable below `count`. One that no clause has is false.
EXPORTED void cadical_values(Session *session, uint8_t *values, int count) {
  int known = session->solver.vars();
  for (int variable = 0; variable < count; variable++)
    values[variable] = variable > 0 && variable <= known && session->solver.val(variable) > 0;
}

EXPORTED bool cadical_failed(Session *session, int literal) { return session->solver.failed(literal); }
