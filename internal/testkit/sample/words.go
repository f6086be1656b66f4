package sample

// WideWords returns n words of two to four characters, each one of the 2,500 from first on.
func WideWords(src Source, first rune, n int) []string {
	words := make([]string, n)
	for i := range words {
		for range 2 + src(3) {
			words[i] += string(first + rune(src(2500)))
		}
	}
	return words
}
