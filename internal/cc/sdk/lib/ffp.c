/* amiga.lib: conversions of Motorola fast floating-point numbers, with integers only.
 * Such a number has 24 bits of fraction, then a sign, then an exponent in excess 64. */
#include "lib.h"

enum { SIGN = 0x80, EXPONENT = 0x7f, EXCESS = 64, DIGITS = 8, PAST_RANGE = 99 };

/* The value mantissa * 2^shift. */
struct wide {
	unsigned long long mantissa;
	int shift;
};

/* Brings a mantissa that is not 0 to 60 bits, which leaves room to multiply by ten. */
static void normalize(struct wide *w)
{
	for (; w->mantissa >> 60; w->shift++)
		w->mantissa >>= 1;
	for (; !(w->mantissa >> 59); w->shift--)
		w->mantissa <<= 1;
}

static void scale(struct wide *w, int tens)
{
	for (normalize(w); tens; tens += tens < 0 ? 1 : -1, normalize(w))
		w->mantissa = tens < 0 ? w->mantissa / 10 : w->mantissa * 10;
}

static FFP from_decimal(int negative, unsigned long long mantissa, long tens)
{
	if (mantissa == 0 || tens < -PAST_RANGE)
		return 0;
	struct wide w = {mantissa, 0};
	scale(&w, tens > PAST_RANGE ? PAST_RANGE : tens);
	w.mantissa += 1ULL << 35;
	normalize(&w);
	int exponent = w.shift + 60 + EXCESS;
	if (exponent < 1)
		return 0;
	FFP magnitude = exponent > EXPONENT ? ~SIGN : (ULONG)(w.mantissa >> 36) << 8 | exponent;
	return negative ? magnitude | SIGN : magnitude;
}

/* Returns eight digits, such that the number is 0.DIGITS * 10^*tens. */
static ULONG to_decimal(FFP number, int *tens)
{
	*tens = 0;
	if (number >> 8 == 0)
		return 0;
	for (*tens = -19;; ++*tens) {
		struct wide w = {number >> 8, (number & EXPONENT) - EXCESS - 24};
		scale(&w, DIGITS - *tens);
		if (w.shift < -30) {
			ULONG digits = w.shift < -60 ? 0 : ((w.mantissa >> (-w.shift - 1)) + 1) >> 1;
			if (digits < 100000000)
				return digits;
		}
	}
}

static int is_digit(char c) { return c >= '0' && c <= '9'; }

PUBLIC FFP afp(const char *text)
{
	unsigned long long mantissa = 0;
	long tens = 0;
	int negative = *text == '-', point = 0;
	for (text += negative || *text == '+'; is_digit(*text) || (*text == '.' && !point); text++) {
		if (*text == '.')
			point = 1;
		else if (mantissa >> 56)
			tens += !point;
		else
			mantissa = mantissa * 10 + (*text - '0'), tens -= point;
	}
	if (*text == 'e' || *text == 'E')
		tens += atoi(text + 1);
	return from_decimal(negative, mantissa, tens);
}

/* Bit 16 of the exponent is the number's sign; the low word is a signed power of ten. */
PUBLIC FFP dbf(ULONG exponent, LONG mantissa) { return from_decimal(exponent >> 16 & 1, (ULONG)mantissa, (WORD)exponent); }

static void print(char *text, char sign, ULONG digits, int tens) { sprintf(text, "%c.%08uE%+03d", sign, digits, tens); }

/* Writes the number as in "+.42000000E+02", and returns that exponent. */
PUBLIC LONG fpa(FFP number, char text[16])
{
	int tens;
	ULONG digits = to_decimal(number, &tens);
	print(text, number & SIGN ? '-' : '+', digits, tens);
	return tens;
}

/* Rounds what fpa wrote to a number of decimal places, which may be negative. */
PUBLIC void arnd(LONG place, LONG exponent, char text[16])
{
	LONG kept = exponent + place;
	ULONG digits = kept < 0 ? 0 : atoi(text + 2), unit = 1;
	for (LONG i = kept < 0 ? 0 : kept; i < DIGITS; i++)
		unit *= 10;
	digits = (digits + unit / 2) / unit * unit;
	if (digits == 100000000)
		digits /= 10, exponent++;
	print(text, text[0], digits, digits ? exponent : 0);
}

PUBLIC void fpbcd(FFP number, char bcd[8])
{
	int tens;
	ULONG digits = to_decimal(number, &tens);
	for (int i = 3; i >= 0; i--, digits /= 100)
		bcd[i] = digits / 10 % 10 << 4 | digits % 10;
	bcd[4] = number & SIGN ? 0xff : 0;
	bcd[5] = abs(tens) / 10 << 4 | abs(tens) % 10;
	bcd[6] = tens < 0 ? 0xff : 0;
	bcd[7] = tens;
}
