/* The integer arithmetic that gcc leaves to a library. Debian's needs a 68020. */
#include "lib.h"

typedef unsigned long long u64;
typedef long long s64;
typedef union { u64 whole; struct { ULONG high, low; }; } halves;

/* Written in C, this would call __mulsi3. */
static inline ULONG product(ULONG a, UWORD b)
{
	__asm__("mulu.w %1,%0" : "+d"(a) : "d"(b) : "cc");
	return a;
}

PUBLIC ULONG __mulsi3(ULONG a, ULONG b) { return product(a, b) + ((product(a >> 16, b) + product(a, b >> 16)) << 16); }

PUBLIC u64 __muldi3(u64 a, u64 b)
{
	u64 sum = 0;
	for (; b; b >>= 1, a += a)
		if (b & 1)
			sum += a;
	return sum;
}

/* Long division in base two, and the four operators on top of it. */
#define DIVISION(size, U, S)                                                       \
	static U divide_##size(U n, U d, U *remainder)                                 \
	{                                                                              \
		U bit = 1, quotient = 0;                                                   \
		if (d == 0)                                                                \
			__asm__ volatile("divu.w #0,%%d0" : : : "d0");                         \
		for (; d && d < n && (S)d > 0; d += d)                                     \
			bit += bit;                                                            \
		for (; bit; bit >>= 1, d >>= 1)                                            \
			if (n >= d)                                                            \
				n -= d, quotient |= bit;                                           \
		*remainder = n;                                                            \
		return quotient;                                                           \
	}                                                                              \
	PUBLIC U __udiv##size##3(U n, U d) { return divide_##size(n, d, &n); }         \
	PUBLIC U __umod##size##3(U n, U d) { return divide_##size(n, d, &n), n; }      \
	PUBLIC S __div##size##3(S n, S d)                                              \
	{                                                                              \
		U quotient = __udiv##size##3(n < 0 ? -(U)n : n, d < 0 ? -(U)d : d);        \
		return (n ^ d) < 0 ? -quotient : quotient;                                 \
	}                                                                              \
	PUBLIC S __mod##size##3(S n, S d)                                              \
	{                                                                              \
		U remainder = __umod##size##3(n < 0 ? -(U)n : n, d < 0 ? -(U)d : d);       \
		return n < 0 ? -remainder : remainder;                                     \
	}

DIVISION(si, ULONG, LONG)
DIVISION(di, u64, s64)

PUBLIC u64 __ashldi3(u64 value, int count)
{
	halves h = {value};
	if (count >= 32)
		h.high = h.low << (count - 32), h.low = 0;
	else if (count)
		h.high = h.high << count | h.low >> (32 - count), h.low <<= count;
	return h.whole;
}

PUBLIC u64 __lshrdi3(u64 value, int count)
{
	halves h = {value};
	if (count >= 32)
		h.low = h.high >> (count - 32), h.high = 0;
	else if (count)
		h.low = h.low >> count | h.high << (32 - count), h.high >>= count;
	return h.whole;
}

PUBLIC s64 __ashrdi3(s64 value, int count) { return value < 0 ? ~__lshrdi3(~value, count) : __lshrdi3(value, count); }
