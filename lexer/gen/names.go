package gen

import (
	"github.com/bitlex/bitlex/internal/tools/gen/emit"
	"github.com/bitlex/bitlex/lexer"
)

// A constant is a name of the user's, and the Go identifier that stands for it.
type constant struct{ identifier, name string }

// constants gives each distinct name an identifier: a stem, and then the name with its first
// letter in upper case. If that is taken, [emit.Namespace.Claim] adds to it.
func constants(stem string, names []string) []constant {
	var all []constant
	named := map[string]bool{}
	taken := emit.Namespace{}
	for _, name := range names {
		if named[name] {
			continue
		}
		named[name] = true
		all = append(all, constant{identifier: taken.Claim(stem + emit.Capitalized(name)), name: name})
	}
	return all
}

// kindConstants returns a constant for each [lexer.Kind], in order.
func kindConstants(lx *lexer.Lexer) []constant {
	var names []string
	for _, r := range lx.Rules() {
		names = append(names, r.Name)
	}
	return constants("Token", names)
}

func modeConstants(lx *lexer.Lexer) []constant { return constants("Mode", lx.Modes()) }
