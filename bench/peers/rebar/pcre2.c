#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "driver.h"

static pcre2_code *re;
static pcre2_match_data *match;
static pcre2_match_context *context;

static void fail(int error) {
	PCRE2_UCHAR why[256];
	pcre2_get_error_message(error, why, sizeof why);
	give_up((const char *)why);
}

static void compile(void) {
	if (!context) { // The default stack of 32 KB is too small for long repeats of a group.
		context = pcre2_match_context_create(NULL);
		pcre2_jit_stack_assign(context, NULL, pcre2_jit_stack_create(1 << 15, 1 << 24, NULL));
	}
	int error;
	PCRE2_SIZE offset;
	uint32_t options = PCRE2_DOLLAR_ENDONLY | (casei ? PCRE2_CASELESS : 0) | (utf8 ? PCRE2_UTF : 0) | (unicode ? PCRE2_UCP : 0);
	re = pcre2_compile((PCRE2_SPTR)patterns[0], PCRE2_ZERO_TERMINATED, options, &error, &offset, NULL);
	if (!re || (error = pcre2_jit_compile(re, PCRE2_JIT_COMPLETE))) fail(error);
	match = want_groups ? pcre2_match_data_create_from_pattern(re, NULL) : pcre2_match_data_create(1, NULL);
}

static void release(void) {
	pcre2_match_data_free(match);
	pcre2_code_free(re);
}

static long tally(const char *s, long length) {
	PCRE2_SIZE *found = pcre2_get_ovector_pointer(match);
	long count = 0;
	for (long from = 0; from <= length; from = found[1] + (found[0] == found[1])) {
		int set = pcre2_jit_match(re, (PCRE2_SPTR)s, length, from, 0, match, context);
		if (set == PCRE2_ERROR_NOMATCH) break;
		if (set < 0) fail(set);
		if (want_any) return 1;
		count += want_spans ? found[1] - found[0] : 1;
		for (int i = 1; want_groups && i < set; i++) count += found[2 * i] != PCRE2_UNSET;
	}
	return count;
}
