package syntax

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// property returns the set that the text in the braces of \p{...} names, or nil if there is none.
// The text is a lone name, or a property and its value around =, : or !=. If negated is set, the
// text stands for the complement of the set.
func property(text string) (set func() Set, negated bool) {
	text = looseName(text)
	for _, operator := range []string{"!=", "=", ":"} {
		if name, value, found := strings.Cut(text, operator); found {
			set, negated = propertyValue(name, value)
			return set, negated != (operator == "!=")
		}
	}
	for _, names := range []func() namedSets{categories, scripts, binaryProperties} {
		if set := names()[text]; set != nil {
			return set, false
		}
	}
	return nil, false
}

// propertyValue is property for a name and a value, both as looseName gives them.
func propertyValue(name, value string) (set func() Set, negated bool) {
	switch name {
	case "gc", "generalcategory":
		return categories()[value], false
	case "sc", "script":
		return scripts()[value], false
	}
	switch value {
	case "y", "yes", "t", "true":
		return binaryProperties()[name], false
	case "n", "no", "f", "false":
		return binaryProperties()[name], true
	}
	return nil, false
}

// namedSets holds sets by their loose names. Each set is built on first use.
type namedSets map[string]func() Set

func setsOfTables(tables map[string]*unicode.RangeTable) namedSets {
	sets := namedSets{}
	for name, table := range tables {
		sets[looseName(name)] = sync.OnceValue(func() Set { return tableSet(table) })
	}
	return sets
}

// addAliases gives each set the further names that map to its own.
func (sets namedSets) addAliases(aliases map[string]string) {
	for alias, name := range aliases {
		sets[looseName(alias)] = sets[looseName(name)]
	}
}

var categories = sync.OnceValue(func() namedSets {
	sets := setsOfTables(unicode.Categories)
	sets.addAliases(unicode.CategoryAliases)
	return sets
})

var scripts = sync.OnceValue(func() namedSets {
	sets := setsOfTables(unicode.Scripts)
	sets["unknown"] = sync.OnceValue(func() Set {
		known := slices.Collect(maps.Values(unicode.Scripts))
		return tableSet(known...).Complement()
	})
	sets.addAliases(scriptCodes)
	return sets
})

var binaryProperties = sync.OnceValue(func() namedSets {
	sets := setsOfTables(unicode.Properties)
	sets["any"] = func() Set { return anyChar }
	sets["ascii"] = func() Set { return asciiClasses["ascii"] }
	sets["assigned"] = sync.OnceValue(func() Set { return tableSet(unicode.Cn).Complement() })
	for name, set := range derivedProperties {
		sets[looseName(name)] = sync.OnceValue(set)
	}
	return sets
})

// looseName drops what Unicode ignores in property names.
func looseName(name string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c == '_' || c == '-' {
			return -1
		}
		if 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}, name)
}

// derivedProperties are those that package unicode lacks, as DerivedCoreProperties.txt defines them.
var derivedProperties = map[string]func() Set{
	"Lowercase": func() Set { return tableSet(unicode.Ll, unicode.Other_Lowercase) },
	"Uppercase": func() Set { return tableSet(unicode.Lu, unicode.Other_Uppercase) },
	"Alphabetic": func() Set {
		return tableSet(unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase)
	},
	"Math":         func() Set { return tableSet(unicode.Sm, unicode.Other_Math) },
	"ID_Start":     func() Set { return identifierSet() },
	"ID_Continue":  idContinue,
	"XID_Start":    func() Set { return identifierSet().without(SetOf(unstable + "\u0e33\u0eb3\uff9e\uff9f")) },
	"XID_Continue": func() Set { return idContinue().without(SetOf(unstable)) },
}

// unstable holds the characters that would leave an identifier no identifier under NFKC.
const unstable = "\u037a\u309b\u309c\ufc5e\ufc5f\ufc60\ufc61\ufc62\ufc63\ufdfa\ufdfb\ufe70\ufe72\ufe74\ufe76\ufe78\ufe7a\ufe7c\ufe7e"

func identifierSet(more ...*unicode.RangeTable) Set {
	chars := tableSet(append(more, unicode.L, unicode.Nl, unicode.Other_ID_Start)...)
	return chars.without(tableSet(unicode.Pattern_Syntax, unicode.Pattern_White_Space))
}

func idContinue() Set {
	return identifierSet(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
}
