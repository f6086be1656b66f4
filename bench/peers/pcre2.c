#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "worker.h"

static pcre2_code *re;
static pcre2_match_data *match;

static void compile(const char *pattern) {
	int error;
	PCRE2_SIZE offset;
	re = pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, 0, &error, &offset, NULL);
	if (!re || pcre2_jit_compile(re, PCRE2_JIT_COMPLETE)) exit(1);
	match = pcre2_match_data_create_from_pattern(re, NULL);
	groups = pcre2_get_ovector_count(match);
}

static int search(const char *s, long length, long from, int n, long *offsets) {
	int set = pcre2_jit_match(re, (PCRE2_SPTR)s, length, from, 0, match, NULL);
	PCRE2_SIZE *found = pcre2_get_ovector_pointer(match);
	for (int i = 0; i < 2 * n; i++) offsets[i] = i < 2 * set ? (long)found[i] : -1;
	return set > 0;
}
