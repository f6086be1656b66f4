// Lets bitlex difftest try PCRE2:
//
//     cc -o pcre2 examples/adapters/pcre2.c -lpcre2-8
//     bitlex difftest --like pcre -- ./pcre2
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "case.h"

static void print_groups(pcre2_match_data *match) {
	const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(match);
	printf("{\"want\":[");
	for (uint32_t i = 0; i < pcre2_get_ovector_count(match); i++) {
		if (i > 0) putchar(',');
		if (offsets[2 * i] == PCRE2_UNSET)
			printf("[-1,-1]");
		else
			printf("[%zu,%zu]", offsets[2 * i], offsets[2 * i + 1]);
	}
	puts("]}");
}

static void search(const pcre2_code *code, const char *input) {
	pcre2_match_data *match = pcre2_match_data_create_from_pattern(code, NULL);
	if (!match) abort();
	int result = pcre2_match(code, (PCRE2_SPTR)input, PCRE2_ZERO_TERMINATED, 0, 0, match, NULL);
	if (result > 0)
		print_groups(match);
	else if (result == PCRE2_ERROR_NOMATCH)
		puts("{\"want\":\"nomatch\"}");
	else // It has reached a limit of its own, or the input is not UTF-8.
		puts("{\"want\":\"unsupported\"}");
	pcre2_match_data_free(match);
}

static void answer(const char *line, const char *pattern, const char *input) {
	uint32_t options = PCRE2_UTF;
	if (has(line, "\"icase\":true")) options |= PCRE2_CASELESS;
	if (has(line, "\"newline\":true")) options |= PCRE2_MULTILINE;
	int error;
	PCRE2_SIZE offset;
	pcre2_code *code = pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, options, &error, &offset, NULL);
	if (code)
		search(code, input);
	else if (error == PCRE2_ERROR_PATTERN_TOO_LARGE) // That limit depends on how the library was built.
		puts("{\"want\":\"unsupported\"}");
	else
		printf("{\"want\":\"error:%d\"}\n", error);
	pcre2_code_free(code);
}

static bool accepts(const char *line) { return has(line, "\"like\":\"pcre\""); }

int main(void) { serve(accepts, answer); }
