/* Each function is one query. Those whose names end in _wrongly have a counterexample, and the others none. */
#include <assert.h>
#include "library.h"

real nondet_real(void);
int nondet_int(void);

static real any(void) { return nondet_real(); }
static real finite(void) { real x = any(); __ESBMC_assume(is_finite(x)); return x; }
static real between(real low, real high) { real x = any(); __ESBMC_assume(low <= x && x <= high); return x; }
static real not_a_number(void) { real x = any(); __ESBMC_assume(is_nan(x)); return x; }
static real zero(void) { real x = any(); __ESBMC_assume(x == 0); return x; }

void split_normalises(void) { int e; real x = finite(), m = magnitude(split(x, &e)); assert(x == 0 || (R(0.5) <= m && m < 1)); }
void split_and_scale_cancel(void) { int e; real x = finite(), m = split(x, &e); assert(scale(m, e) == x); }
void scale_keeps_sign(void) { real x = finite(); assert(is_negative(scale(x, nondet_int() % 4096)) == is_negative(x)); }
void scale_cancels_wrongly(void) { real x = between(-8, 8); int n = nondet_int() % 64; assert(scale(scale(x, -n), n) == x); }
void floor_is_below(void) { real x = finite(), f = downwards(x); assert(f <= x && x - f <= 1); }
void floor_is_monotonic(void) { real x = finite(), y = finite(); assert(x > y || downwards(x) <= downwards(y)); }
void nearest_is_near(void) { real x = finite(); assert(magnitude(nearest(x) - x) <= R(0.5)); }
void nearest_is_floor_wrongly(void) { real x = between(0, 1000); assert(nearest(x) == downwards(x + R(0.5))); }
void next_is_adjacent(void) { real x = finite(), y = any(); assert(x < next_up(x) && !(x < y && y < next_up(x))); }
void exponential_keeps_nan(void) { assert(is_nan(exponential(not_a_number()))); }
void exponential_of_zero(void) { assert(exponential(zero()) == 1); }
void exponential_is_positive(void) { assert(exponential(between(-10, 10)) > 0); }
void exponential_is_small_wrongly(void) { assert(exponential(between(-1, 3)) < 20); }
void logarithm_of_negative(void) { real x = any(); __ESBMC_assume(x < 0); assert(is_nan(logarithm(x))); }
void logarithm_is_finite(void) { real x = finite(); __ESBMC_assume(x > 0); assert(is_finite(logarithm(x))); }
void logarithm_has_sign(void) { assert(logarithm(between(2, 1000)) > 0); }
void logarithm_is_small_wrongly(void) { assert(logarithm(between(1, 1000)) < R(6.9)); }
void sine_of_zero(void) { real x = zero(); assert(bits_of(sine(x)) == bits_of(x)); }
void sine_kernel_is_bounded(void) { assert(magnitude(sine_near_zero(between(R(-0.79), R(0.79)))) < 1); }
void sine_is_a_number(void) { assert(!is_nan(sine(between(-100, 100)))); }
void sine_is_small_wrongly(void) { assert(sine(between(2, 20)) < R(0.99)); }
void reduction_is_small(void) { int q; assert(magnitude(reduce(between(-8, 8), &q)) < 1); }
void arctangent_keeps_sign(void) { real x = finite(); assert(is_negative(arctangent(x)) == is_negative(x)); }
void arctangent_is_bounded(void) { assert(magnitude(arctangent(finite())) < 2); }
void arctangent_is_small_wrongly(void) { assert(arctangent(between(0, 5)) < R(1.37)); }
void inverse_root_is_positive(void) { assert(inverse_root(between(1, 4)) > 0); }
void inverse_root_is_close_wrongly(void) { real x = between(1, 4), y = inverse_root(x); assert(x * y * y > R(0.999)); }
void hyperbolic_tangent_keeps_nan(void) { real x = any(); assert(!is_nan(x) || is_nan(hyperbolic_tangent(x))); }
void hyperbolic_tangent_saturates(void) { real x = any(); __ESBMC_assume(x > 22); assert(hyperbolic_tangent(x) == 1); }
void hyperbolic_tangent_is_linear_wrongly(void) { real x = between(0, 1); assert(x - hyperbolic_tangent(x) < R(0.2)); }
