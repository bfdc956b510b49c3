/* Formatted output, with %d %i %u %x %X %o %c %s %p and %b (a BSTR), flags,
 * widths and precisions. Every number is 32 bits wide, with or without "l". */
#ifndef STDIO_H
#define STDIO_H

#include <stdarg.h>
#include <stddef.h>

/* These write to Output(), or to the debug console if DOSBase is NULL. */
int printf(const char *format, ...);
int vprintf(const char *format, va_list args);
int puts(const char *text);
int putchar(int c);

int sprintf(char *buffer, const char *format, ...);
int snprintf(char *buffer, size_t size, const char *format, ...);
int vsnprintf(char *buffer, size_t size, const char *format, va_list args);

#endif
