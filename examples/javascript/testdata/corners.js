#!/usr/bin/env node
if (f(a) / 2) /[/*]\//g.test(b); else /=/.exec(c);
x = a.if (1) / b.return / c[0] / d++ / ++e / this / {}.y / `t` / 2;
x /= typeof /a/ + (y) / 3, z = { a: 1 } / 2;
{ block } /b/.test(s);
function f() { return /c/ } /d/.test(s);
async function* g() { for await (a of b) /e/.test(a); yield /f/; await /g/ }
t = `a${ { b: `${c}$` }.b }$${d}{\${\`$ ${/}/}` + tag`\unicode`;
n = [0xF_Fn, 0b1, 0O7, 1_0.e+1, .5, 1..toString(), a?.5:1, a?.b, a ?? b, 010];
class C { #p = 1; static { this.#p **= 2 } }
\u0061b\u{63} = '😀\'' /* a
*/ + größe // b / "\
" + 2;
