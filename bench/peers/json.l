/* json.lex for flex. */
%option noyywrap nounput noinput
%{
#define SCANNER
#include "worker.h"
#define TOKEN(kind) add(yytext - text, yytext - text + yyleng, kind)
%}
%%
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" TOKEN(1);
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? TOKEN(2);
true|false|null TOKEN(3);
[{}\[\]:,] TOKEN(4);
[ \t\r\n]+
. return 1;
%%
static void work(void) {
	YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
	yylex();
	yy_delete_buffer(buffer);
}
