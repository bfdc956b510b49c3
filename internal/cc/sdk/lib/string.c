/* string.h and stdlib.h. gcc also calls the mem functions on its own. */
#include "lib.h"

PUBLIC void *memcpy(void *to, const void *from, size_t size)
{
	for (char *at = to; size; size--)
		*at++ = *(const char *)from++;
	return to;
}

PUBLIC void *memmove(void *to, const void *from, size_t size)
{
	if (to <= from)
		return memcpy(to, from, size);
	while (size--)
		((char *)to)[size] = ((const char *)from)[size];
	return to;
}

PUBLIC void *memset(void *to, int byte, size_t size)
{
	for (char *at = to; size; size--)
		*at++ = byte;
	return to;
}

PUBLIC int memcmp(const void *a, const void *b, size_t size)
{
	for (const UBYTE *x = a, *y = b; size; size--, x++, y++)
		if (*x != *y)
			return *x - *y;
	return 0;
}

PUBLIC size_t strlen(const char *text)
{
	size_t length = 0;
	while (text[length])
		length++;
	return length;
}

PUBLIC int strncmp(const char *a, const char *b, size_t size)
{
	for (; size; size--, a++, b++)
		if (*a != *b || !*a)
			return (UBYTE)*a - (UBYTE)*b;
	return 0;
}

PUBLIC int strcmp(const char *a, const char *b) { return strncmp(a, b, -1); }
PUBLIC char *strcpy(char *to, const char *from) { return memcpy(to, from, strlen(from) + 1); }

PUBLIC char *strncpy(char *to, const char *from, size_t size)
{
	for (char *at = to; size; size--)
		if ((*at++ = *from))
			from++;
	return to;
}

PUBLIC char *strcat(char *to, const char *from)
{
	strcpy(to + strlen(to), from);
	return to;
}

PUBLIC char *strchr(const char *text, int c)
{
	for (; *text != (char)c; text++)
		if (!*text)
			return NULL;
	return (char *)text;
}

PUBLIC char *strrchr(const char *text, int c)
{
	const char *last = NULL;
	do
		if (*text == (char)c)
			last = text;
	while (*text++);
	return (char *)last;
}

PUBLIC char *strstr(const char *text, const char *part)
{
	for (size_t length = strlen(part); strncmp(text, part, length); text++)
		if (!*text)
			return NULL;
	return (char *)text;
}

PUBLIC int abs(int n) { return n < 0 ? -n : n; }

PUBLIC int atoi(const char *text)
{
	unsigned value = 0;
	while (*text == ' ' || (*text >= '\t' && *text <= '\r'))
		text++;
	int negative = *text == '-';
	text += negative || *text == '+';
	while (*text >= '0' && *text <= '9')
		value = value * 10 + *text++ - '0';
	return negative ? -value : value;
}
