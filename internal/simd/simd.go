// Package simd holds the loops that look at many bytes at once.
package simd

// Signs returns the top bit of each word, the first lowest.
func Signs(words *[64]uint32) (signs uint64) {
	for i := 0; i < len(words); i += 4 {
		signs = signs>>4 | uint64(words[i]>>31|words[i+1]>>31<<1|words[i+2]>>31<<2|words[i+3]>>31<<3)<<60
	}
	return signs
}
