package quote

import (
	"strconv"
	"unicode/utf8"

	"github.com/bitlex/bitlex/internal/base/simd"
)

// AppendGo is [strconv.AppendQuote], but copies each run of plain text at once.
func AppendGo(b []byte, s string) []byte {
	b = append(b, '"')
	for {
		plain := simd.Span(&Plain, s)
		b = append(b, s[:plain]...)
		if plain == len(s) {
			return append(b, '"')
		}
		s = s[plain:]
		if s[0] == '"' || s[0] == '\\' {
			b = append(b, '\\', s[0])
			s = s[1:]
			continue
		}
		other := 1
		for other < len(s) && s[other] >= utf8.RuneSelf {
			other++
		}
		b = appendEscaped(b, s[:other])
		s = s[other:]
	}
}

// appendEscaped is [strconv.AppendQuote] without the quotes.
func appendEscaped(b []byte, s string) []byte {
	quoted := strconv.AppendQuote(b, s)
	return append(quoted[:len(b)], quoted[len(b)+1:len(quoted)-1]...)
}
