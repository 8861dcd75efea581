/* A small maths library in the manner of a libm: it reads exponents through a union, reduces arguments and sums
   polynomials. It is there to be verified, and is not accurate to the last bit. -DWIDE makes it double precision. */
#ifdef WIDE
typedef double real;
typedef unsigned long long word;
#define FRACTION 52
#define BIAS 1023
#else
typedef float real;
typedef unsigned int word;
#define FRACTION 23
#define BIAS 127
#endif

#define R(x) ((real)(x))
#define SIGN ((word)1 << (8 * sizeof(word) - 1))
#define FRACTION_MASK (((word)1 << FRACTION) - 1)
#define TOP_FIELD (2 * BIAS + 1)
#define LN2_HIGH R(0.693145751953125)
#define LN2_LOW R(1.42860682030941723212e-6)
#define HALF_PI R(1.57079632679489661923)

typedef union { real value; word bits; } pun;

static word bits_of(real x) { pun p; p.value = x; return p.bits; }
static real from_bits(word bits) { pun p; p.bits = bits; return p.value; }
static int field_of(real x) { return (int)((bits_of(x) & ~SIGN) >> FRACTION); }
static int is_nan(real x) { return x != x; }
static int is_finite(real x) { return field_of(x) != TOP_FIELD; }
static int is_negative(real x) { return (bits_of(x) & SIGN) != 0; }
static real magnitude(real x) { return from_bits(bits_of(x) & ~SIGN); }
static real with_sign(real x, real y) { return from_bits((bits_of(x) & ~SIGN) | (bits_of(y) & SIGN)); }
static real power_of_two(int n) { return from_bits((word)(n + BIAS) << FRACTION); }

static real split(real x, int *exponent) {
  *exponent = 0;
  if (x == 0 || !is_finite(x)) return x;
  if (field_of(x) == 0) { x *= power_of_two(FRACTION + 2); *exponent = -(FRACTION + 2); }
  *exponent += field_of(x) - (BIAS - 1);
  return from_bits((bits_of(x) & (SIGN | FRACTION_MASK)) | ((word)(BIAS - 1) << FRACTION));
}

static real scale(real x, int n) {
  if (n > BIAS) { x *= power_of_two(BIAS); n = n > 2 * BIAS ? BIAS : n - BIAS; }
  else if (n < 1 - BIAS) { x *= power_of_two(FRACTION + 2 - BIAS); n += BIAS - FRACTION - 2; if (n < 1 - BIAS) n = 1 - BIAS; }
  return x * power_of_two(n);
}

static real towards_zero(real x) {
  int exponent = field_of(x) - BIAS;
  if (exponent >= FRACTION) return x;
  return from_bits(bits_of(x) & (exponent < 0 ? SIGN : ~(FRACTION_MASK >> exponent)));
}

static real downwards(real x) { real whole = towards_zero(x); return whole > x ? whole - 1 : whole; }

static real nearest(real x) {
  if (field_of(x) - BIAS >= FRACTION) return x;
  real shift = with_sign(power_of_two(FRACTION), x);
  return with_sign((x + shift) - shift, x);
}

static real next_up(real x) {
  if (is_nan(x) || (!is_finite(x) && x > 0)) return x;
  if (x == 0) return from_bits(1);
  return from_bits(is_negative(x) ? bits_of(x) - 1 : bits_of(x) + 1);
}

static real exponential(real x) {
  if (is_nan(x)) return x + x;
  if (x > R(0.6931) * BIAS) return from_bits((word)TOP_FIELD << FRACTION);
  if (x < R(-0.6931) * (BIAS - 2)) return 0;
  if (field_of(x) < BIAS - FRACTION - 2) return 1 + x;
  int k = (int)(x * R(1.44269504088896340736) + with_sign(R(0.5), x));
  real r = (x - k * LN2_HIGH) - k * LN2_LOW;
  real p = 1 + r * (1 + r * (R(0.5) + r * (R(1.0 / 6) + r * R(1.0 / 24))));
  return p * power_of_two(k);
}

static real logarithm(real x) {
  if (x == 0) return -1 / magnitude(x);
  if (is_negative(x)) return (x - x) / R(0);
  if (!is_finite(x)) return x + x;
  int k;
  real m = split(x, &k);
  if (m < R(0.70710678118654752440)) { m += m; k--; }
  real f = m - 1, s = f / (2 + f), z = s * s;
  return k * LN2_HIGH + (2 * s + (s * z * (R(2.0 / 3) + z * R(0.4)) + k * LN2_LOW));
}

static real sine_near_zero(real x) {
  if (field_of(x) < BIAS - FRACTION / 2 - 2) return x;
  real z = x * x;
  return x + x * z * (R(-1.0 / 6) + z * (R(1.0 / 120) - z * R(1.0 / 5040)));
}

static real cosine_near_zero(real x) {
  real z = x * x;
  return 1 - z * (R(0.5) - z * (R(1.0 / 24) - z * R(1.0 / 720)));
}

static real reduce(real x, int *quadrant) {
  real n = nearest(x * R(0.63661977236758134308));
  *quadrant = (int)n & 3;
  return (x - n * R(1.5703125)) - n * R(4.83826794896619231321e-4);
}

static real sine(real x) {
  if (!is_finite(x)) return x - x;
  if (magnitude(x) <= HALF_PI / 2) return sine_near_zero(x);
  int quadrant;
  real r = reduce(x, &quadrant);
  real y = quadrant & 1 ? cosine_near_zero(r) : sine_near_zero(r);
  return quadrant & 2 ? -y : y;
}

static real arctangent(real x) {
  if (is_nan(x)) return x + x;
  if (field_of(x) > BIAS + FRACTION + 2) return with_sign(HALF_PI, x);
  real t = magnitude(x), base = 0;
  if (t > R(2.414213562373095)) { base = HALF_PI; t = -1 / t; }
  else if (t > R(0.414213562373095)) { base = HALF_PI / 2; t = (t - 1) / (t + 1); }
  real z = t * t;
  return with_sign(base + (t + t * z * (R(-1.0 / 3) + z * R(0.19))), x);
}

static real inverse_root(real x) {
  real y = from_bits((((word)3 * BIAS << FRACTION) >> 1) - (bits_of(x) >> 1) - ((word)1 << (FRACTION - 4)));
  return y * (R(1.5) - R(0.5) * x * y * y);
}

static real hyperbolic_tangent(real x) {
  if (is_nan(x)) return x + x;
  if (magnitude(x) > 20) return with_sign(1, x);
  if (field_of(x) < BIAS - FRACTION) return x;
  return with_sign(1 - 2 / (exponential(2 * magnitude(x)) + 1), x);
}
