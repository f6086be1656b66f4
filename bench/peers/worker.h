// The main program of each worker written in C or C++.
// Usage: worker FILE [all|lines PATTERN]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char *text; // followed by two NULs, as flex wants
static long size, count, sum;

static void add(long start, long end, int kind) {
	count++;
	sum += start + 3 * end + 7 * kind;
}

#ifdef SCANNER
static void work(void);
static void prepare(char **args);
#else
enum { MAX_GROUPS = 16 };
static int groups; // with group 0
static void compile(const char *pattern);
// Fills in the offsets of the first n groups of the first match in s from offset from.
static int search(const char *s, long length, long from, int n, long *offsets);

static long *ends, lines; // no lines for finding all matches

static void prepare(char **args) {
	compile(args[1]);
	ends = (long *)calloc(size, sizeof *ends);
	for (long i = 0; i < size && !strcmp(args[0], "lines"); i++)
		if (text[i] == '\n') text[ends[lines++] = i] = 0;
}

static void work(void) {
	long offsets[2 * MAX_GROUPS];
	for (long from = 0; !lines && search(text, size, from, 1, offsets); from = offsets[1])
		add(offsets[0], offsets[1], 0);
	for (long n = 0, from = 0; n < lines; from = ends[n++] + 1) {
		if (!search(text + from, ends[n] - from, 0, groups, offsets)) continue;
		count++;
		for (int i = 0; i < 2 * groups; i++) sum += (i + 1) * offsets[i];
	}
}
#endif

static long now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000 + t.tv_nsec;
}

int main(int argc, char **argv) {
	FILE *file = argc > 1 ? fopen(argv[1], "rb") : NULL;
	if (!file || fseek(file, 0, SEEK_END)) return 1;
	text = (char *)calloc((size = ftell(file)) + 2, 1);
	rewind(file);
	if ((long)fread(text, 1, size, file) != size) return 1;
	prepare(argv + 2);
	while (getchar() == '\n') {
		long start = now();
		count = sum = 0;
		work();
		printf("%ld %ld %ld\n", now() - start, count, sum);
		fflush(stdout);
	}
	return 0;
}
