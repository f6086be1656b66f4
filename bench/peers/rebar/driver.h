// The main program of each worker for rebar's cases that is written in C or C++.
// Usage: worker HAYSTACK PATTERNS MODEL FLAGS
//
// Each pattern of the file ends in a NUL. FLAGS has i to ignore case, 8 for UTF-8, and u
// for Unicode classes. The worker reads numbers: at 0 it compiles and searches once, and
// at any other it searches that often. It answers with the nanoseconds of compiling,
// those of searching, and the count; or with why it cannot, and then exits.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char **patterns;
static int pattern_count, casei, utf8, unicode;
static int by_line, want_spans, want_groups, want_any; // the model

static void compile(void);
static void release(void);
// Returns what the model counts in a line, or in the whole haystack.
static long tally(const char *s, long length);

static void give_up(const char *why) {
	printf("%.80s\n", why);
	exit(0);
}

// Returns the text of a file, followed by a NUL.
static char *read_file(const char *path, long *size) {
	FILE *file = fopen(path, "rb");
	if (!file || fseek(file, 0, SEEK_END)) exit(1);
	char *text = (char *)calloc((*size = ftell(file)) + 1, 1);
	rewind(file);
	if ((long)fread(text, 1, *size, file) != *size) exit(1);
	fclose(file);
	return text;
}

static struct piece {
	const char *start;
	long length;
} *pieces;
static long piece_count;

static void cut(const char *text, long size) {
	pieces = (struct piece *)calloc(size + 1, sizeof *pieces);
	for (const char *end = text + size, *stop; text < end; text = stop + 1) {
		stop = by_line ? (const char *)memchr(text, '\n', end - text) : NULL;
		int cr = stop && stop > text && stop[-1] == '\r';
		if (!stop) stop = end;
		pieces[piece_count].start = text;
		pieces[piece_count++].length = stop - text - cr;
	}
}

static long now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000 + t.tv_nsec;
}

int main(int argc, char **argv) {
	if (argc != 5) return 1;
	const char *model = argv[3], *flags = argv[4];
	by_line = !strncmp(model, "grep", 4), want_any = !strcmp(model, "grep");
	want_spans = !!strstr(model, "spans"), want_groups = !!strstr(model, "captures");
	casei = !!strchr(flags, 'i'), utf8 = !!strchr(flags, '8'), unicode = !!strchr(flags, 'u');

	long size;
	const char *text = read_file(argv[1], &size);
	cut(text, size);
	text = read_file(argv[2], &size);
	patterns = (const char **)calloc(size, sizeof *patterns);
	for (const char *p = text; p < text + size; p += strlen(p) + 1) patterns[pattern_count++] = p;

	for (long times, compiled = 0; scanf("%ld", &times) == 1; compiled = 1) {
		if (!times && compiled) release();
		long start = now(), count = 0;
		if (!times) compile();
		long ready = now();
		do {
			count = 0;
			for (long i = 0; i < piece_count; i++) count += tally(pieces[i].start, pieces[i].length);
		} while (--times > 0);
		printf("%ld %ld %ld\n", ready - start, now() - ready, count);
		fflush(stdout);
	}
	return 0;
}
