/* The printf family. It does not use RawDoFmt, whose %d takes 16 bits where C passes 32. */
#include "lib.h"

struct field {
	int width, precision; /* precision is negative if there is none */
	char left, pad, sign;
};

static void put(struct sink *sink, char c)
{
	sink->put(sink, c);
	sink->count++;
}

static void repeat(struct sink *sink, char c, int count)
{
	while (count-- > 0)
		put(sink, c);
}

static void put_field(struct sink *sink, struct field *f, int zeros, const char *text, int length)
{
	int room = f->width - length - zeros - (f->sign != 0);
	if (!f->left && f->pad == '0')
		zeros += room > 0 ? room : 0;
	else if (!f->left)
		repeat(sink, ' ', room);
	if (f->sign)
		put(sink, f->sign);
	repeat(sink, '0', zeros);
	while (length--)
		put(sink, *text++);
	if (f->left)
		repeat(sink, ' ', room);
}

static void put_number(struct sink *sink, struct field *f, ULONG value, ULONG base, char ten)
{
	char digits[11], *end = digits + sizeof digits, *at = end;
	do {
		int digit = value % base;
		*--at = digit < 10 ? '0' + digit : ten + digit - 10;
	} while (value /= base);
	put_field(sink, f, f->precision > end - at ? f->precision - (end - at) : 0, at, end - at);
}

static void put_text(struct sink *sink, struct field *f, const char *text, unsigned limit)
{
	unsigned length = 0;
	if (!text)
		text = "(null)";
	while (length < limit && length < (unsigned)f->precision && text[length])
		length++;
	put_field(sink, f, 0, text, length);
}

static int take_number(const char **format, va_list *args)
{
	int n = 0;
	if (**format == '*') {
		++*format;
		return va_arg(*args, int);
	}
	while (**format >= '0' && **format <= '9')
		n = n * 10 + *(*format)++ - '0';
	return n;
}

static void convert(struct sink *sink, struct field *f, char kind, long value)
{
	char c = value;
	if (kind == 'd' || kind == 'i') {
		if (value < 0)
			f->sign = '-';
		put_number(sink, f, value < 0 ? -(ULONG)value : value, 10, 0);
	} else if (kind == 's') {
		put_text(sink, f, (char *)value, -1);
	} else if (kind == 'b') {
		const UBYTE *text = value ? BADDR(value) : "";
		put_text(sink, f, text + 1, text[0]);
	} else if (kind == 'c') {
		put_field(sink, f, 0, &c, 1);
	} else if (kind == 'u' || kind == 'o') {
		put_number(sink, f, value, kind == 'u' ? 10 : 8, 0);
	} else if (kind == 'x' || kind == 'p' || kind == 'X') {
		put_number(sink, f, value, 16, kind == 'X' ? 'A' : 'a');
	} else {
		put(sink, '%');
		put(sink, kind);
	}
}

int __format(struct sink *sink, const char *format, va_list args)
{
	for (; *format; format++) {
		if (*format != '%' || *++format == '%') {
			put(sink, *format);
			continue;
		}
		struct field f;
		for (f.left = f.pad = f.sign = 0;; format++) {
			if (*format == '-')
				f.left = 1;
			else if (*format == '0')
				f.pad = '0';
			else if (*format == '+' || *format == ' ')
				f.sign = *format;
			else
				break;
		}
		f.width = take_number(&format, &args);
		f.precision = *format == '.' ? (format++, take_number(&format, &args)) : -1;
		while (*format == 'l' || *format == 'h' || *format == 'z')
			format++;
		if (!*format)
			break;
		convert(sink, &f, *format, va_arg(args, long));
	}
	return sink->count;
}

struct string_sink {
	struct sink sink;
	char *buffer;
	size_t size;
};

static void put_in_string(struct sink *sink, char c)
{
	struct string_sink *s = (struct string_sink *)sink;
	if ((size_t)sink->count < s->size)
		s->buffer[sink->count] = c;
}

PUBLIC int vsnprintf(char *buffer, size_t size, const char *format, va_list args)
{
	struct string_sink s = {{put_in_string, 0}, buffer, size};
	size_t count = __format(&s.sink, format, args);
	if (size)
		buffer[count < size ? count : size - 1] = 0;
	return count;
}

struct output_sink {
	struct sink sink;
	int used;
	char buffer[128];
};

static void flush(struct output_sink *s)
{
	if (!DOSBase) {
		for (int i = 0; i < s->used; i++)
			KPutChar(s->buffer[i]);
	} else if (s->used && Output()) {
		if (DOSBase->dl_lib.lib_Version >= 36)
			Flush(Output()); /* so that what Printf and PutStr wrote comes first */
		Write(Output(), s->buffer, s->used);
	}
	s->used = 0;
}

static void put_in_output(struct sink *sink, char c)
{
	struct output_sink *s = (struct output_sink *)sink;
	s->buffer[s->used++] = c;
	if (s->used == sizeof s->buffer)
		flush(s);
}

PUBLIC int vprintf(const char *format, va_list args)
{
	struct output_sink s;
	s.sink = (struct sink){put_in_output, 0};
	s.used = 0;
	__format(&s.sink, format, args);
	flush(&s);
	return s.sink.count;
}

#define WITH_ARGS(call)       \
	va_list args;             \
	va_start(args, format);   \
	int count = call;         \
	va_end(args);             \
	return count

PUBLIC int printf(const char *format, ...) { WITH_ARGS(vprintf(format, args)); }
PUBLIC int sprintf(char *buffer, const char *format, ...) { WITH_ARGS(vsnprintf(buffer, -1, format, args)); }
PUBLIC int snprintf(char *buffer, size_t size, const char *format, ...) { WITH_ARGS(vsnprintf(buffer, size, format, args)); }
PUBLIC int puts(const char *text) { return printf("%s\n", text); }

PUBLIC int putchar(int c)
{
	printf("%c", c);
	return (UBYTE)c;
}
