/* rules/go-modes.lex for flex. */
%option noyywrap nounput noinput stack noyy_top_state
%{
#include "scanner.h"
%}
%x note string raw
%%
[ \t\r\n]+
"//".*
"/*"    BEGIN(note);
\"      TOKEN(3); BEGIN(string);
`       TOKEN(4); BEGIN(raw);
[(\[{]  TOKEN(5); yy_push_state(INITIAL);
[)\]}]  TOKEN(6); yy_pop_state();
[A-Za-z_\x80-\xff][A-Za-z0-9_\x80-\xff]* TOKEN(7);
[0-9][0-9a-zA-Z_.]* TOKEN(8);
\x27([^\x27\\\n]|\\.)+\x27 TOKEN(9);
([-+*/%&|^<>=!:]|"<<"|">>"|"&^")=?|"&&"|"||"|"<-"|"++"|"--"|"..."|[,.;~] TOKEN(10);
<note>"*/" BEGIN(INITIAL);
<note>[^*]+|\*
<string>\"      TOKEN(3); BEGIN(INITIAL);
<string>[^"\\]+ TOKEN(13);
<string>\\.     TOKEN(14);
<raw>`          TOKEN(4); BEGIN(INITIAL);
<raw>[^`]+      TOKEN(13);
<*>.|\n return 1;
%%
