package chromalex

import "github.com/alecthomas/chroma/v2"

// Eagerly is Accelerate with no cheap start.
func Eagerly(l chroma.Lexer) chroma.Lexer { return (&family{eager: true}).accelerate(l) }
