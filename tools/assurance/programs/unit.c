// Runs single floating-point instructions for `pnpm machines`. It reads requests from its input and writes a response to each.
// It uses no C library, so a cross compiler alone can build it. `instructions.h` has a line `case N: RUN("text"); break;` for each
// instruction. RUN puts the operands in the first three float registers, and the first operand in an integer register too. The
// text leaves its result in that integer register.
typedef unsigned long word;

struct request { word instruction, control, a, b, c; };
struct response { word result, status; };

#if defined(__x86_64__)
enum { READ = 0, WRITE = 1, EXIT = 60 };
#define ENTRY __attribute__((force_align_arg_pointer))
static long call(long number, long a, long b, long c) {
  asm volatile("syscall" : "+a"(number) : "D"(a), "S"(b), "d"(c) : "rcx", "r11", "memory");
  return number;
}
#define RUN(text) \
  asm volatile("ldmxcsr %[control]; movq %[a], %%xmm0; movq %[b], %%xmm1; movq %[c], %%xmm2; mov %[a], %%rax;" text \
               "; mov %%rax, %[result]; stmxcsr %[status]" OPERANDS : "rax", "xmm0", "xmm1", "xmm2")
#define REGISTER "m"

#elif defined(__aarch64__)
enum { READ = 63, WRITE = 64, EXIT = 93 };
#define ENTRY
static long call(long number, long a, long b, long c) {
  register long x8 asm("x8") = number, x0 asm("x0") = a, x1 asm("x1") = b, x2 asm("x2") = c;
  asm volatile("svc 0" : "+r"(x0) : "r"(x8), "r"(x1), "r"(x2) : "memory");
  return x0;
}
#define RUN(text) \
  asm volatile("msr fpcr, %[control]; msr fpsr, xzr; fmov d0, %[a]; fmov d1, %[b]; fmov d2, %[c]; mov x9, %[a];" text \
               "; mov %[result], x9; mrs %[status], fpsr" OPERANDS : "x9", "v0", "v1", "v2", "cc")
#define REGISTER "r"

#elif defined(__riscv)
enum { READ = 63, WRITE = 64, EXIT = 93 };
#define ENTRY
static long call(long number, long a, long b, long c) {
  register long a7 asm("a7") = number, a0 asm("a0") = a, a1 asm("a1") = b, a2 asm("a2") = c;
  asm volatile("ecall" : "+r"(a0) : "r"(a7), "r"(a1), "r"(a2) : "memory");
  return a0;
}
#define RUN(text) \
  asm volatile("fscsr %[control]; fmv.d.x f0, %[a]; fmv.d.x f1, %[b]; fmv.d.x f2, %[c]; mv t0, %[a];" text \
               "; mv %[result], t0; frflags %[status]" OPERANDS : "t0", "f0", "f1", "f2")
#define REGISTER "r"
#endif

#define OPERANDS \
  : [result] "=r"(out.result), [status] "=" REGISTER(out.status) \
  : [control] REGISTER(in->control), [a] "r"(in->a), [b] "r"(in->b), [c] "r"(in->c)

static struct response run(const struct request *in) {
  struct response out = {0, 0};
  switch (in->instruction) {
#include "instructions.h"
    default: call(EXIT, 2, 0, 0);
  }
  return out;
}

// A pipe may take or give fewer bytes than were asked for.
static int transfer(long number, long file, void *buffer, long size) {
  for (long done = 0, count; done < size; done += count)
    if ((count = call(number, file, (long)buffer + done, size - done)) <= 0) return 0;
  return 1;
}

ENTRY void _start(void) {
  struct request in;
  while (transfer(READ, 0, &in, sizeof in)) {
    struct response out = run(&in);
    if (!transfer(WRITE, 1, &out, sizeof out)) call(EXIT, 1, 0, 0);
  }
  call(EXIT, 0, 0, 0);
}
