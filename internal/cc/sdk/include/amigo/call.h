/* Calls between C and the Amiga's convention, which passes arguments in registers. */
#ifndef AMIGO_CALL_H
#define AMIGO_CALL_H

/* LIBCALL(base, -30, d1, name, d2, mode) calls a library's function and gives
 * d0 as a long. LIBCALL64 gives d0 and d1, with d0 in the high half. */
#define LIBCALL(base, offset, ...) ({ __CALL(base, offset, __VA_ARGS__); (long)__d0; })
#define LIBCALL64(base, offset, ...) \
	({ __CALL(base, offset, __VA_ARGS__); (unsigned long long)(unsigned long)__d0 << 32 | (unsigned long)__d1; })

/* REGISTER_ENTRY(Entry, function, a0, a2, a1) defines Entry, for the system to
 * call: it passes the registers to the C function, which must not be static,
 * and returns its result in d0 and in the Z flag. Use it for hooks, interrupts
 * and the functions of a library or device. */
#define REGISTER_ENTRY(entry, function, ...)                              \
	void entry(void);                                                     \
	__asm__(".pushsection .text." #entry ",\"ax\"\n"                      \
	        ".macro push_reversed first, rest:vararg\n.ifnb \\first\n"    \
	        "push_reversed \\rest\nmove.l %\\first,-(%sp)\n"              \
	        ".set .Lpushed, .Lpushed + 4\n.endif\n.endm\n"                \
	        ".set .Lpushed, 0\n.balign 2\n.globl " #entry "\n" #entry ":\n" \
	        "push_reversed " #__VA_ARGS__ "\n.purgem push_reversed\n"     \
	        "jsr " #function "\nlea .Lpushed(%sp),%sp\ntst.l %d0\nrts\n.popsection")

/* Exec is called through address 4, so that code without start-up code works. */
#define __EXEC_BASE ({ void *__exec; __asm__("move.l 4.w,%0" : "=r"(__exec)); __exec; })

#ifdef __HAVE_68881__
#define __SCRATCH "cc", "memory", "fp0", "fp1"
#else
#define __SCRATCH "cc", "memory"
#endif

/* Every argument is worked out before any register is loaded, since it may be
 * a call itself. gcc will not lend a6 where it is the frame pointer, so the
 * base is exchanged with it. */
#define __CALL(base, offset, ...)                                          \
	__PAIRS(__VALUE, __VA_ARGS__)                                          \
	long __base = (long)(base);                                            \
	__PAIRS(__LOAD, __VA_ARGS__)                                           \
	register long __d0 __asm__("d0"), __d1 __asm__("d1");                  \
	register long __a0 __asm__("a0"), __a1 __asm__("a1");                  \
	__asm__ volatile("exg %0,%%a6\n\tjsr %c5(%%a6)\n\texg %0,%%a6"         \
	                 : "+&r"(__base), "=r"(__d0), "=r"(__d1), "=r"(__a0), "=r"(__a1) \
	                 : "n"(offset) __PAIRS(__INPUT, __VA_ARGS__)           \
	                 : __SCRATCH)

#define __VALUE(reg, value) long __value_##reg = (long)(value);
#define __LOAD(reg, value) register long __in_##reg __asm__(#reg) = __value_##reg;
#define __INPUT(reg, value) , "r"(__in_##reg)

/* __PAIRS applies f to each register and value. The preprocessor cannot loop. */
#define __PAIRS(f, ...) __VA_OPT__(__PAIRS1(f, __VA_ARGS__))
#define __PAIRS1(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS2(f, __VA_ARGS__))
#define __PAIRS2(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS3(f, __VA_ARGS__))
#define __PAIRS3(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS4(f, __VA_ARGS__))
#define __PAIRS4(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS5(f, __VA_ARGS__))
#define __PAIRS5(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS6(f, __VA_ARGS__))
#define __PAIRS6(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS7(f, __VA_ARGS__))
#define __PAIRS7(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS8(f, __VA_ARGS__))
#define __PAIRS8(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS9(f, __VA_ARGS__))
#define __PAIRS9(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS10(f, __VA_ARGS__))
#define __PAIRS10(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS11(f, __VA_ARGS__))
#define __PAIRS11(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS12(f, __VA_ARGS__))
#define __PAIRS12(f, r, v, ...) f(r, v) __VA_OPT__(__PAIRS13(f, __VA_ARGS__))
#define __PAIRS13(f, r, v) f(r, v)

/* The IEEE math libraries take and give floating-point bits in data registers. */
#define __BITS32(x) ((union { float f; long l; }){.f = (x)}.l)
#define __BITS64(x) ((union { double d; unsigned long long l; }){.d = (x)}.l)
#define __FLOAT(x) ((union { long l; float f; }){.l = (x)}.f)
#define __DOUBLE(x) ((union { unsigned long long l; double d; }){.l = (x)}.d)

#endif
