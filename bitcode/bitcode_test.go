package bitcode_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bitlex/bitlex/bitcode"
	"github.com/bitlex/bitlex/internal/base/rope"
	"github.com/bitlex/bitlex/syntax"
	"github.com/bitlex/bitlex/values"
)

var zero, one = bitcode.Bits(rope.Of(0, 1)), bitcode.Bits(rope.Of(1, 1))

func ExampleDecode() {
	r := syntax.MustParse("(x|y|xy)*")
	for _, code := range []string{"0111", "000101", "011"} {
		var bits bitcode.Bits
		if err := bits.UnmarshalText([]byte(code)); err == nil {
			fmt.Println(bitcode.Decode(r, bits, "xy"))
		}
	}
	// Output:
	// Stars[Right(Right(Seq(x, y)))] <nil>
	// Stars[Left(x), Right(Left(y))] <nil>
	// <nil> bit code: at bit 3, text offset 2: too few bits
}

func bitsOf(t testing.TB, code string) (bits bitcode.Bits) {
	if err := bits.UnmarshalText([]byte(code)); err != nil {
		t.Fatal(err)
	}
	return bits
}

func TestDecodeRefusesWhatDoesNotFit(t *testing.T) {
	for _, c := range []struct{ pattern, code, text, reason string }{
		{"a|b", "", "a", "too few bits"},
		{"a|b", "00", "a", "surplus bits"},
		{"a|b", "1", "a", "does not fit `b`"},
		{"a*", "01", "aa", "surplus text"},
		{"a*", "001", "a", "does not fit `a`"},
		{"a{2}", "01", "a", "does not fit `a{2}`"},
		{"a?", "001", "aa", "does not fit `a?`"},
		{"a^", "", "a", "does not fit `^`"},
		{"~a", "01", "a", "does not fit `~a`"},
	} {
		r, _ := syntax.Parse(c.pattern, syntax.Options{Boolean: true})
		_, err := bitcode.Decode(r, bitsOf(t, c.code), c.text)
		if e, ok := errors.AsType[*bitcode.Error](err); !ok || !strings.HasSuffix(e.Reason, c.reason) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestEncodeRefusesAnotherShape(t *testing.T) {
	for _, v := range []values.Value{nil, values.Char("a"), values.Stars{values.Empty{}}, values.Stars{values.Left{}}} {
		if _, err := bitcode.Encode(syntax.MustParse("(a|b)*"), v); err == nil {
			t.Errorf("%v was encoded", v)
		}
	}
}

func TestAppendAndMarshalAgreeWithStrings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	codes, all := []string{"", "0", "1"}, []bitcode.Bits{{}, zero, one}
	for len(all) < 3000 {
		i, j := random.IntN(len(all)), random.IntN(len(all))
		code, bits := codes[i]+codes[j], all[i].Append(all[j])
		var back bitcode.Bits
		data, _ := bits.MarshalBinary()
		if err := back.UnmarshalBinary(data); err != nil || bits.String() != code || !back.Equal(bitsOf(t, code)) {
			t.Fatalf("%s became %s, then %s, %v", code, bits, back, err)
		}
		if len(code) < 500 {
			codes, all = append(codes, code, code), append(all, bits, back)
		}
	}
}

func TestAppendDoesNotCopyTheHistory(t *testing.T) {
	bits := bitsOf(t, "01")
	for range 28 {
		bits = bits.Append(bits)
	}
	if n := testing.AllocsPerRun(100, func() { bits = bits.Append(one) }); n > 0 || bits.Len() != 1<<29+101 {
		t.Errorf("%v allocations an append, and %d bits", n, bits.Len())
	}
}

// What a release has written must stay readable: never change these samples.
func TestFormatVersion1(t *testing.T) {
	for code, stored := range map[string][]byte{
		"":                        {1, 0},
		"0111":                    {1, 4, 0x70},
		"100000001":               {1, 9, 0x80, 0x80},
		strings.Repeat("01", 100): append([]byte{1, 0xC8, 1}, bytes.Repeat([]byte{0x55}, 25)...),
	} {
		var bits bitcode.Bits
		err := bits.UnmarshalBinary(stored)
		if data, _ := bitsOf(t, code).MarshalBinary(); err != nil || bits.String() != code || !bytes.Equal(data, stored) {
			t.Errorf("%s: read %s, %v; wrote %x", code, bits, err, data)
		}
	}
	for _, bad := range [][]byte{nil, {2, 0}, {1}, {1, 9, 0}, {1, 4, 0x71}, {1, 0, 0}, append([]byte{1}, bytes.Repeat([]byte{0xFF}, 11)...)} {
		if _, ok := errors.AsType[*bitcode.Error](new(bitcode.Bits).UnmarshalBinary(bad)); !ok {
			t.Errorf("%x was read", bad)
		}
	}
}
