// What Bitwuzla needs beside its own sources: a way to report errors, and a word-blaster that knows no floats.
#include <bitwuzla/cpp/bitwuzla.h>
extern "C" {
#include <bitwuzla/c/bitwuzla.h>
}

#include "solver/fp/word_blaster.h"
#include "solver/solver_state.h"

extern "C" __attribute__((import_module("anysmt"), import_name("fail"))) void fail(const char* message);

// By default an error ends the program. After this call the host gets the message, and the call that failed returns.
extern "C" void bitwuzla_report_errors() { bitwuzla_set_abort_callback(fail); }

namespace bzla::fp {

[[noreturn]] static void refuse() { throw bitwuzla::Exception("this build of Bitwuzla has no floating point"); }

struct WordBlaster::Internal {};

WordBlaster::WordBlaster(Env& env, SolverState& state)
    : d_word_blasted_consts(state.backtrack_mgr()), d_env(env), d_solver_state(state) {}
WordBlaster::~WordBlaster() {}

bool WordBlaster::is_word_blasted(const Node&) const { return false; }
bool WordBlaster::is_cur_word_blasted_const(const Node&) const { return false; }
bool WordBlaster::is_leaf(const Node&) { refuse(); }
uint64_t WordBlaster::unpacked_exp_size(const Node&) { refuse(); }
uint64_t WordBlaster::unpacked_sig_size(const Node&) { refuse(); }
Node WordBlaster::word_blast(const Node&) { refuse(); }
Node WordBlaster::word_blasted(const Node&) const { refuse(); }
std::pair<Node, bool> WordBlaster::valid(const Node&) { refuse(); }

}  // namespace bzla::fp
