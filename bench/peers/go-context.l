/* rules/go-context.lex for flex. */
%option noyywrap nounput noinput
%{
#include "scanner.h"
%}
name [A-Za-z_\x80-\xff][A-Za-z0-9_\x80-\xff]*
%%
[ \t\r\n]+
"//".*|"/*"([^*]|\*+[^*/])*\*+"/" TOKEN(1);
{name}/"(" TOKEN(2);
{name}/[^A-Za-z0-9_\x80-\xff] TOKEN(3);
[0-9][0-9a-zA-Z_.]* TOKEN(4);
\"([^"\\\n]|\\.)*\"|`[^`]*` TOKEN(5);
\x27([^\x27\\\n]|\\.)+\x27 TOKEN(6);
([-+*/%&|^<>=!:]|"<<"|">>"|"&^")=?|"&&"|"||"|"<-"|"++"|"--"|"..."|[()\[\]{},.;~] TOKEN(7);
. return 1;
%%
