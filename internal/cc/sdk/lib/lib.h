/* What the parts of the run-time library share. */
#include <amiga.h>

/* A program may define any of the library's names itself. */
#define PUBLIC __attribute__((weak))

/* A sink takes formatted text, a character at a time. */
struct sink {
	void (*put)(struct sink *, char);
	int count;
};

int __format(struct sink *sink, const char *format, va_list args);
