// The functions of cvc5's C API that the adapter calls, over the C++ API of a release that has no C API yet. They behave
// as those of cvc5 1.4 do: equal terms have one address, and a call that fails returns zero and leaves a message.
//
// This release has no term manager, since a solver makes its own terms. So one object stands for both.
#include <cvc5/cvc5.h>

#include <list>
#include <unordered_map>

using namespace cvc5;

namespace {

struct Manager;

template <class T>
struct Handle {
  T value;
  Manager* manager;
};

using TermHandle = Handle<Term>*;
using SortHandle = Handle<Sort>*;

struct Manager {
  Solver solver;
  // These come after the solver, so that they are destroyed before it.
  std::unordered_map<Term, Handle<Term>> terms;
  std::list<std::shared_ptr<void>> others;

  TermHandle keep(const Term& term) {
    return term.isNull() ? nullptr : &terms.try_emplace(term, Handle<Term>{term, this}).first->second;
  }

  template <class T>
  Handle<T>* keep(const T& value) {
    auto handle = std::make_shared<Handle<T>>(Handle<T>{value, this});
    others.push_back(handle);
    return handle.get();
  }

  // The array is valid until the next one is made.
  template <class T>
  Handle<T>** keepAll(const std::vector<T>& values, size_t* size = nullptr) {
    static std::vector<Handle<T>*> handles;
    handles.clear();
    for (const T& value : values) handles.push_back(keep(value));
    if (size) *size = handles.size();
    return handles.data();
  }
};

std::optional<std::string> lastError;

template <class Work>
auto attempt(Work work) -> decltype(work()) {
  lastError.reset();
  try {
    return work();
  } catch (const std::exception& error) {
    lastError = error.what();
    return decltype(work())();
  }
}

// The text is valid until the next one is made.
const char* text(std::string value) {
  static std::string last;
  return (last = std::move(value)).c_str();
}

template <class T>
std::vector<T> all(size_t count, Handle<T>* const* handles) {
  std::vector<T> values;
  for (size_t i = 0; i < count; i++) values.push_back(handles[i]->value);
  return values;
}

std::optional<std::string> optional(const char* name) { return name ? std::optional<std::string>(name) : std::nullopt; }

std::string nameOf(int kind) {
  if (kind < 0 || kind >= static_cast<int>(Kind::LAST_KIND)) throw std::out_of_range("there is no such kind");
  if (static_cast<Kind>(kind) == Kind::BITVECTOR_TO_NAT) return "BITVECTOR_UBV_TO_INT";
  std::string name = std::to_string(static_cast<Kind>(kind));
  return name.substr(name.rfind(':') + 1);
}

}  // namespace

#define GIVES(...) { return attempt([&] { return __VA_ARGS__; }); }
#define MAKES(...) GIVES(m->keep(m->solver.__VA_ARGS__))
#define KEEPS(handle, ...) GIVES(handle->manager->keep(handle->value.__VA_ARGS__))

extern "C" {

bool cvc5_has_error() { return lastError.has_value(); }
const char* cvc5_get_error_message() { return lastError ? lastError->c_str() : ""; }
const char* cvc5_kind_to_string(int kind) GIVES(text(nameOf(kind)))
const char* cvc5_unknown_explanation_to_string(int why) GIVES(text(std::to_string(static_cast<UnknownExplanation>(why))))

Manager* cvc5_term_manager_new() GIVES(new Manager())
void cvc5_term_manager_release(Manager* m) GIVES(m->terms.clear(), m->others.clear())
void cvc5_term_manager_delete(Manager* m) GIVES(delete m)
Manager* cvc5_new(Manager* m) GIVES(m)
void cvc5_delete(Manager*) {}

SortHandle cvc5_get_boolean_sort(Manager* m) MAKES(getBooleanSort())
SortHandle cvc5_get_integer_sort(Manager* m) MAKES(getIntegerSort())
SortHandle cvc5_get_real_sort(Manager* m) MAKES(getRealSort())
SortHandle cvc5_get_string_sort(Manager* m) MAKES(getStringSort())
SortHandle cvc5_get_regexp_sort(Manager* m) MAKES(getRegExpSort())
SortHandle cvc5_mk_bv_sort(Manager* m, uint32_t width) MAKES(mkBitVectorSort(width))
SortHandle cvc5_mk_array_sort(Manager* m, SortHandle index, SortHandle element) MAKES(mkArraySort(index->value, element->value))
SortHandle cvc5_mk_fun_sort(Manager* m, size_t n, SortHandle* domain, SortHandle range) MAKES(mkFunctionSort(all(n, domain), range->value))
SortHandle cvc5_mk_uninterpreted_sort(Manager* m, const char* name) MAKES(mkUninterpretedSort(optional(name)))
SortHandle cvc5_mk_sequence_sort(Manager* m, SortHandle element) MAKES(mkSequenceSort(element->value))

using Declaration = Handle<DatatypeDecl>*;
using VariantDeclaration = Handle<DatatypeConstructorDecl>*;
using Variant = Handle<DatatypeConstructor>*;

Declaration cvc5_mk_dt_decl(Manager* m, const char* name, bool isCodatatype) MAKES(mkDatatypeDecl(name, isCodatatype))
VariantDeclaration cvc5_mk_dt_cons_decl(Manager* m, const char* name) MAKES(mkDatatypeConstructorDecl(name))
void cvc5_dt_cons_decl_add_selector(VariantDeclaration v, const char* name, SortHandle sort) GIVES(v->value.addSelector(name, sort->value))
void cvc5_dt_cons_decl_add_selector_unresolved(VariantDeclaration v, const char* name, const char* sort) GIVES(v->value.addSelectorUnresolved(name, sort))
void cvc5_dt_decl_add_constructor(Declaration d, VariantDeclaration v) GIVES(d->value.addConstructor(v->value))
SortHandle* cvc5_mk_dt_sorts(Manager* m, size_t n, Declaration* group) GIVES(m->keepAll(m->solver.mkDatatypeSorts(all(n, group))))
Handle<Datatype>* cvc5_sort_get_datatype(SortHandle sort) KEEPS(sort, getDatatype())
Variant cvc5_dt_get_constructor(Handle<Datatype>* datatype, size_t i) KEEPS(datatype, operator[](i))
Handle<DatatypeSelector>* cvc5_dt_cons_get_selector(Variant v, size_t i) KEEPS(v, operator[](i))
TermHandle cvc5_dt_cons_get_term(Variant v) KEEPS(v, getTerm())
TermHandle cvc5_dt_cons_get_tester_term(Variant v) KEEPS(v, getTesterTerm())
TermHandle cvc5_dt_sel_get_term(Handle<DatatypeSelector>* selector) KEEPS(selector, getTerm())

TermHandle cvc5_mk_boolean(Manager* m, bool value) MAKES(mkBoolean(value))
TermHandle cvc5_mk_integer(Manager* m, const char* digits) MAKES(mkInteger(std::string(digits)))
TermHandle cvc5_mk_real(Manager* m, const char* fraction) MAKES(mkReal(std::string(fraction)))
TermHandle cvc5_mk_bv(Manager* m, uint32_t width, const char* digits, uint32_t base) MAKES(mkBitVector(width, digits, base))
TermHandle cvc5_mk_regexp_none(Manager* m) MAKES(mkRegexpNone())
TermHandle cvc5_mk_regexp_all(Manager* m) MAKES(mkRegexpAll())
TermHandle cvc5_mk_regexp_allchar(Manager* m) MAKES(mkRegexpAllchar())
TermHandle cvc5_mk_empty_sequence(Manager* m, SortHandle element) MAKES(mkEmptySequence(element->value))
TermHandle cvc5_mk_string(Manager* m, const char* value, bool hasEscapes) MAKES(mkString(std::string(value), hasEscapes))
TermHandle cvc5_mk_const(Manager* m, SortHandle sort, const char* name) MAKES(mkConst(sort->value, optional(name)))
TermHandle cvc5_mk_var(Manager* m, SortHandle sort, const char* name) MAKES(mkVar(sort->value, optional(name)))
Handle<Op>* cvc5_mk_op(Manager* m, Kind kind, size_t n, uint32_t* indices) MAKES(mkOp(kind, std::vector<uint32_t>(indices, indices + n)))
TermHandle cvc5_mk_term(Manager* m, Kind kind, size_t n, TermHandle* args) MAKES(mkTerm(kind, all(n, args)))
TermHandle cvc5_mk_term_from_op(Manager* m, Handle<Op>* op, size_t n, TermHandle* args) MAKES(mkTerm(op->value, all(n, args)))
TermHandle cvc5_term_substitute_terms(TermHandle t, size_t n, TermHandle* from, TermHandle* to) KEEPS(t, substitute(all(n, from), all(n, to)))

bool cvc5_term_is_equal(TermHandle a, TermHandle b) GIVES(a == b)
Kind cvc5_term_get_kind(TermHandle t) GIVES(t->value.getKind())
size_t cvc5_term_get_num_children(TermHandle t) GIVES(t->value.getNumChildren())
TermHandle cvc5_term_get_child(TermHandle t, size_t i) KEEPS(t, operator[](i))
TermHandle cvc5_term_get_const_array_base(TermHandle t) KEEPS(t, getConstArrayBase())
bool cvc5_term_get_boolean_value(TermHandle t) GIVES(t->value.getBooleanValue())
const char* cvc5_term_get_bv_value(TermHandle t, uint32_t base) GIVES(text(t->value.getBitVectorValue(base)))
const char* cvc5_term_get_real_value(TermHandle t) GIVES(text(t->value.getRealValue()))
TermHandle* cvc5_term_get_sequence_value(TermHandle t, size_t* size) GIVES(t->manager->keepAll(t->value.getSequenceValue(), size))
const char* cvc5_term_to_string(TermHandle t) GIVES(text(t->value.toString()))
bool cvc5_term_is_real_algebraic_number(TermHandle t) GIVES(t->value.isRealAlgebraicNumber())
const char* cvc5_term_get_uninterpreted_sort_value(TermHandle t) GIVES(text(t->value.getUninterpretedSortValue()))

const char* cvc5_get_version(Manager* m) GIVES(text(m->solver.getVersion()))
void cvc5_set_logic(Manager* m, const char* logic) GIVES(m->solver.setLogic(logic))
void cvc5_set_option(Manager* m, const char* name, const char* value) GIVES(m->solver.setOption(name, value))
void cvc5_push(Manager* m, uint32_t count) GIVES(m->solver.push(count))
void cvc5_pop(Manager* m, uint32_t count) GIVES(m->solver.pop(count))
void cvc5_assert_formula(Manager* m, TermHandle formula) GIVES(m->solver.assertFormula(formula->value))
Result* cvc5_check_sat(Manager* m) GIVES(new Result(m->solver.checkSat()))
Result* cvc5_check_sat_assuming(Manager* m, size_t n, TermHandle* assumed) GIVES(new Result(m->solver.checkSatAssuming(all(n, assumed))))
bool cvc5_result_is_sat(Result* result) GIVES(result->isSat())
bool cvc5_result_is_unsat(Result* result) GIVES(result->isUnsat())
UnknownExplanation cvc5_result_get_unknown_explanation(Result* result) GIVES(result->getUnknownExplanation())
void cvc5_result_release(Result* result) GIVES(delete result)
TermHandle* cvc5_get_unsat_assumptions(Manager* m, size_t* size) GIVES(m->keepAll(m->solver.getUnsatAssumptions(), size))
TermHandle cvc5_get_value(Manager* m, TermHandle t) MAKES(getValue(t->value))

void cvc5_define_funs_rec(Manager* m, size_t n, TermHandle* functions, size_t* counts, TermHandle** lists, TermHandle* bodies, bool isGlobal) {
  std::vector<std::vector<Term>> parameters;
  for (size_t i = 0; i < n; i++) parameters.push_back(all(counts[i], lists[i]));
  attempt([&] { m->solver.defineFunsRec(all(n, functions), parameters, all(n, bodies), isGlobal); });
}
}
