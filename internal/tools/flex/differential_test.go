package flex

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/bitlex/bitlex/internal/testkit/effort"
	"github.com/bitlex/bitlex/internal/testkit/peer"
	"github.com/bitlex/bitlex/lexer"
)

const beforeScanner = `#include <setjmp.h>
static jmp_buf failed;
#define YY_FATAL_ERROR(why) longjmp(failed, 1)
#define ECHO
enum { T0 = 1, T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T20 = 21, T21, T22, T23 };
`

// afterScanner reads inputs, each after a byte for its length, and prints a line of
// tokens for each. Under lex-compat yytext is a copy, so yytext_ptr gives the offset.
const afterScanner = `int main(void) {
	static char text[258];
	for (int size, t; (size = getchar()) != EOF; puts("")) {
		memset(text, 0, sizeof text);
		fread(text, 1, size, stdin);
		yy_scan_buffer(text, size + 2);
		BEGIN(INITIAL);
		yy_start_stack_ptr = 0;
		if (setjmp(failed)) printf("error");
		else while ((t = yylex()) != 0) {
			if (t >= T20) printf("T%d ", t - 1);
			else printf("T%d:%d+%d ", t - 1, (int)(yytext_ptr - text), (int)yyleng);
			if (t == T20) break;
		}
		yy_delete_buffer(YY_CURRENT_BUFFER);
	}
}
`

func needFlex(t *testing.T) {
	peer.Require(t, "flex", "flex", "--version")
	peer.Require(t, "a C compiler", "cc", "--version")
}

// flexTokens builds and runs flex's scanner for a specification of the generator.
func flexTokens(t *testing.T, dir, spec string, inputs [][]byte) []string {
	for name, text := range map[string]string{"spec.l": spec, "before.h": beforeScanner, "after.h": afterScanner} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var stdin, stdout, stderr bytes.Buffer
	for _, input := range inputs {
		stdin.WriteByte(byte(len(input)))
		stdin.Write(input)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	for _, args := range [][]string{{"flex", "-w", "spec.l"}, {"cc", "-w", "lex.yy.c"}, {"./a.out"}} {
		cmd := exec.CommandContext(ctx, args[0], args[1:]...)
		cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = dir, bytes.NewReader(stdin.Bytes()), &stdout, &stderr
		if err := cmd.Run(); err != nil {
			t.Fatalf("%s: %v\n%s\n%s", args[0], err, &stderr, spec)
		}
	}
	return strings.Split(stdout.String(), "\n")
}

func ownTokens(lx *lexer.Lexer, input []byte) (line string) {
	s := lx.Scanner(input)
	for t := range s.All() {
		if start, end := t.Span(); start == len(input) {
			line += t.Name() + " "
		} else {
			line += fmt.Sprintf("%s:%d+%d ", t.Name(), start, end-start)
		}
	}
	if s.Err() != nil {
		line += "error"
	}
	return line
}

// Each rule returns a token of its own, so equal tokens mean that the same rule won.
// BITLEX_FLEX_SPECS sets the number of specifications.
func TestAgainstFlex(t *testing.T) {
	needFlex(t)
	specs, err := strconv.Atoi(os.Getenv("BITLEX_FLEX_SPECS"))
	if err != nil {
		specs = effort.Size(3, 25)
	}
	dir, tokens, warned := t.TempDir(), 0, 0
	for seed := range specs {
		g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
		spec := g.spec()
		result := convert(t, spec)
		for ; len(result.Warnings) > 0; result = convert(t, spec) {
			if warned++; warned > 100*(seed+1) {
				t.Fatalf("nearly all draw a warning, such as %v\n%s", result.Warnings, spec)
			}
			spec = g.spec()
		}
		inputs := make([][]byte, 500)
		for i := range inputs {
			inputs[i] = g.input()
		}
		lx, want := lexer.MustCompile(result.Rules), flexTokens(t, dir, spec, inputs)
		for i, input := range inputs {
			if got := ownTokens(lx, input); got != want[i] {
				t.Errorf("seed %d, input %q\ngot  %s\nwant %s\n%s\n%s", seed, input, got, want[i], spec, result.Rules)
				break
			}
			tokens += strings.Count(want[i], " ")
		}
	}
	t.Logf("%d specifications, %d tokens; %d more drew a warning", specs, tokens, warned)
}
