package convert

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

var (
	errNotInt     = fmt.Errorf("%w for an int", strconv.ErrSyntax)
	errNotFloat   = fmt.Errorf("%w for a float", strconv.ErrSyntax)
	errHexRange   = fmt.Errorf("%w for a hexadecimal int, which has at most 64 bits", strconv.ErrRange)
	errFloatRange = fmt.Errorf("%w for a float", strconv.ErrRange)
)

// AppendInt appends an integer as JSON writes it. The text may have a sign, and is decimal
// unless it starts with 0x. A decimal keeps all of its digits, however many.
func AppendInt(b []byte, text string) ([]byte, error) {
	negative, unsigned := cutSign(text)
	digits, rest := cutDigits(unsigned)
	if digits == "0" && rest != "" && (rest[0] == 'x' || rest[0] == 'X') {
		return appendHex(b, negative, rest[1:])
	}
	if digits == "" || rest != "" {
		return b, errNotInt
	}
	digits = trimZeros(digits)
	if negative && digits != "0" {
		b = append(b, '-')
	}
	return append(b, digits...), nil
}

func appendHex(b []byte, negative bool, digits string) ([]byte, error) {
	n, err := strconv.ParseUint(digits, 16, 64)
	if errors.Is(err, strconv.ErrRange) {
		return b, errHexRange
	}
	if err != nil {
		return b, errNotInt
	}
	if negative && n != 0 {
		b = append(b, '-')
	}
	return strconv.AppendUint(b, n, 10), nil
}

// safeDigits is how many digits before its point a number can have, and surely fit a float64.
const safeDigits = 308

// AppendFloat appends a decimal number as JSON writes it. It keeps the text's digits, and so
// rounds nothing. JSON has no NaN and no infinity, so those are errors, as is a number that a
// float64 would read as infinite.
func AppendFloat(b []byte, text string) ([]byte, error) {
	negative, unsigned := cutSign(text)
	whole, exponent := cutDigits(unsigned)
	fraction := ""
	if afterPoint, ok := strings.CutPrefix(exponent, "."); ok {
		fraction, exponent = cutDigits(afterPoint)
	}
	if whole == "" && fraction == "" || exponent != "" && !isExponent(exponent) {
		return b, errNotFloat
	}
	if exponent != "" || len(whole) > safeDigits {
		if _, err := strconv.ParseFloat(text, 64); err != nil {
			return b, errFloatRange
		}
	}
	if negative {
		b = append(b, '-')
	}
	b = append(b, trimZeros(whole)...)
	if fraction != "" {
		b = append(b, '.')
		b = append(b, fraction...)
	}
	return append(b, exponent...), nil
}

// isExponent reports whether s, which is not empty, is such as e5 or E-07.
func isExponent(s string) bool {
	_, unsigned := cutSign(s[1:])
	digits, rest := cutDigits(unsigned)
	return (s[0] == 'e' || s[0] == 'E') && digits != "" && rest == ""
}

func cutSign(s string) (negative bool, rest string) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[0] == '-', s[1:]
	}
	return false, s
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// trimZeros returns digits with no leading zero, or else "0".
func trimZeros(digits string) string {
	for digits != "" && digits[0] == '0' {
		digits = digits[1:]
	}
	if digits == "" {
		return "0"
	}
	return digits
}
