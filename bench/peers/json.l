/* json.lex for flex. */
%option noyywrap nounput noinput
%{
#include "scanner.h"
%}
%%
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" TOKEN(1);
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? TOKEN(2);
true|false|null TOKEN(3);
[{}\[\]:,] TOKEN(4);
[ \t\r\n]+
. return 1;
%%
