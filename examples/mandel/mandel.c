/* Draws the Mandelbrot set as text.
 *
 *   amigo run examples/mandel/mandel
 *   amigo run examples/mandel/mandel WIDTH 120 DEPTH 1000
 */
#include <amiga.h>

enum { WIDTH, DEPTH, ARGUMENTS };

/* The number of steps after which the point escapes, or depth if it does not. */
static long escape_time(double re, double im, long depth)
{
	double x = 0, y = 0;
	long steps = 0;
	for (; steps < depth && x * x + y * y <= 4; steps++) {
		double next = x * x - y * y + re;
		y = 2 * x * y + im;
		x = next;
	}
	return steps;
}

static char shade(long steps, long depth)
{
	static const char shades[] = "   ..,,::;;==++**##%%";
	if (steps == depth)
		return '@';
	return shades[steps < (long)sizeof shades - 1 ? steps : (long)sizeof shades - 2];
}

int main(void)
{
	LONG *given[ARGUMENTS] = {NULL};
	struct RDArgs *arguments = ReadArgs("WIDTH/N,DEPTH/N", (LONG *)given, NULL);
	if (!arguments) {
		PrintFault(IoErr(), "mandel");
		return RETURN_FAIL;
	}
	long width = given[WIDTH] ? *given[WIDTH] : 72, depth = given[DEPTH] ? *given[DEPTH] : 200;
	FreeArgs(arguments);

	long rows = width / 6;
	for (long row = -rows; rows > 0 && row <= rows; row++) {
		if (CheckSignal(SIGBREAKF_CTRL_C)) {
			PrintFault(ERROR_BREAK, NULL);
			return RETURN_WARN;
		}
		for (long column = 0; column < width; column++)
			FPutC(Output(), shade(escape_time(2.9 * column / width - 2.1, 1.15 * row / rows, depth), depth));
		PutStr("\n");
	}
	return RETURN_OK;
}
