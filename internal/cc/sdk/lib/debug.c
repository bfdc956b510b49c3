/* debug.lib: the debug console, through exec's raw functions. */
#include "lib.h"

PUBLIC void KPutChar(LONG c) { RawPutChar(c); }
PUBLIC LONG KMayGetChar(void) { return RawMayGetChar(); }
PUBLIC LONG KCmpStr(const char *a, const char *b) { return strcmp(a, b); }

PUBLIC void KPutStr(const char *text)
{
	while (*text)
		KPutChar((UBYTE)*text++);
}

static void put_raw(struct sink *sink, char c) { KPutChar((UBYTE)c); }

PUBLIC void KPrintF(const char *format, ...)
{
	va_list args;
	va_start(args, format);
	__format(&(struct sink){put_raw, 0}, format, args);
	va_end(args);
}

PUBLIC LONG KGetChar(void)
{
	LONG c;
	while ((c = KMayGetChar()) < 0)
		;
	return c;
}

/* Reads up to and including the first character after the digits. */
PUBLIC LONG KGetNum(void)
{
	LONG c, value = 0, negative = 0;
	while ((c = KGetChar()) < '0' || c > '9')
		negative = c == '-';
	for (; c >= '0' && c <= '9'; c = KGetChar())
		value = value * 10 + c - '0';
	return negative ? -value : value;
}
