package gen

import (
	"strings"

	"github.com/bitlex/bitlex/lexer"
)

// A constant is a name of the user's, and the Go identifier that stands for it.
type constant struct{ identifier, name string }

// constants gives each distinct name an identifier: a stem, and then the name with its first
// letter in upper case. If that is taken, underscores follow.
func constants(stem string, names []string) []constant {
	var all []constant
	named := map[string]bool{}
	taken := map[string]bool{}
	for _, name := range names {
		if named[name] {
			continue
		}
		named[name] = true
		all = append(all, constant{identifier: freeIdentifier(stem+upperFirst(name), taken), name: name})
	}
	return all
}

func upperFirst(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// freeIdentifier adds underscores to an identifier until it is not taken, and then takes it.
func freeIdentifier(identifier string, taken map[string]bool) string {
	for taken[identifier] {
		identifier += "_"
	}
	taken[identifier] = true
	return identifier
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
