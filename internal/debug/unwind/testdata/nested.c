// cc: -fno-optimize-sibling-calls -fno-ipa-icf
/* Functions with every kind of frame, each called by the next. */
#define KEEP __attribute__((noipa))

KEEP int leaf(int n) { return n * 3; }

KEEP int floating(int n)
{
	double before = n * 1.5;
	return before + leaf(n);
}

KEEP int variable(int n)
{
	volatile char text[n];
	text[0] = floating(n);
	return text[0];
}

/* Its array holds return addresses from earlier calls. */
KEEP int stale(int n)
{
	volatile int unset[64];
	unset[n] = variable(n);
	return unset[n];
}

KEEP int looping(int n)
{
	int sum = variable(n);
	for (int i = 1; i < n; i++)
		sum += i & 1 ? stale(i) : leaf(sum);
	return sum;
}

int _start(void) { return looping(4) + 1; }
