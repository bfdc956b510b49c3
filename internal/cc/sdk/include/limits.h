/* Tells gcc's limits.h not to look for a C library's. */
#define _LIBC_LIMITS_H_
#include_next <limits.h>
