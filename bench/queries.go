package main

import (
	"fmt"
	"strconv"
	"strings"
)

// This file draws GraphQL queries. They have no escapes and no block strings, since the work of
// decoding those is the same whichever lexer has found them.

// query returns a query of 60 to 120 bytes. One in three takes several lines.
func (r random) query() string {
	for {
		indent := r.mostly(2.0/3, " ", "\n")
		query := r.operation() + r.selections(indent, 2)
		if 60 <= len(query) && len(query) <= 120 {
			return query
		}
	}
}

func (r random) operation() string {
	if r.IntN(3) == 0 {
		return ""
	}
	head := r.pick("query ", "query ", "mutation ") + r.word()
	if r.IntN(2) == 0 {
		head += fmt.Sprintf("($%s: %s)", r.word(), r.pick("ID!", "Int = 10", "[String!]", "Boolean"))
	}
	return head + " "
}

// selections returns fields in braces, with at most depth levels below them. The closing brace
// comes after indent, which is a space or a line break with its blanks.
func (r random) selections(indent string, depth int) string {
	inner := indent
	if strings.HasPrefix(indent, "\n") {
		inner += "  "
	}
	fields := r.several(1, 3, inner, func() string { return r.selection(inner, depth) })
	return "{" + inner + fields + indent + "}"
}

func (r random) selection(indent string, depth int) string {
	if r.IntN(12) == 0 {
		return "..." + r.word()
	}
	field := r.mostly(0.9, "", r.word()+": ") + r.word()
	if r.IntN(3) == 0 {
		field += "(" + r.several(1, 2, ", ", r.argument) + ")"
	}
	field += r.mostly(0.95, "", " @include(if: $"+r.word()+")")
	if depth > 0 && r.IntN(2) == 0 {
		field += " " + r.selections(indent, depth-1)
	}
	if strings.HasPrefix(indent, "\n") {
		field += r.mostly(0.9, "", " # "+r.words(1, 3, " "))
	}
	return field
}

func (r random) argument() string {
	number := strconv.Itoa(r.IntN(1000))
	text := r.mostly(0.6, r.words(1, 2, " "), r.pick("Zoë", "São Paulo", "東京", "привет", "ok 👍"))
	value := r.pick(number, number+".5", "$"+r.word(), `"`+text+`"`, `"`+text+`"`, "true", "[1, -2]")
	return r.word() + ": " + value
}
