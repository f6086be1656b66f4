package simd

import (
	"os"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

func TestNoOtherPageIsRead(t *testing.T) {
	zeros := guardedPage(t)
	size := len(zeros)
	page, all, none := unsafe.String(&zeros[0], size), Set{}.Complement(), Fingerprint{Offsets: [3]int{0, 1, 9}}
	for n := range 300 {
		for _, text := range []string{page[:n], page[size-n:]} {
			if span, index := Span(&all, text), none.Index(text); span != n || index != -1 {
				t.Fatalf("on %d bytes: span %d, index %d", n, span, index)
			}
			// The leading probes fit everywhere, so the others are tested too.
			if NewLiteral("\x00\x00abc", []int{0, 1, 4}).Index(text) != -1 {
				t.Fatalf("a literal is in %d zeros", n)
			}
			// The probes of the second fit everywhere, so it is compared at each place.
			for _, w := range []Word{{Bits: 1, Mask: 1, Len: 1}, {Bits: 1 << 8, Mask: 1 << 8, Len: 2}} {
				if w.In(text) {
					t.Fatalf("%+v is in %d zeros", w, n)
				}
			}
		}
	}
}

// guardedPage returns a page between two that may not be read.
func guardedPage(t *testing.T) []byte {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { syscall.Munmap(pages) })
	page := pages[size : 2*size]
	if err := syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return page
}

// Each text has "abc" at one place, whole or cut short, and lies at or near an edge of the page.
func TestSearchesAtTheEdgesOfAPage(t *testing.T) {
	const literal = "abc"
	page := guardedPage(t)
	var letters Set
	letters.AddRange('a', 'c')
	others := letters.Complement()
	streak := NewStreak(letters, len(literal))
	exact := NewLiteral(literal, []int{2, 0, 1})
	wide := letters
	wide.AddRange(0x80, 0xFF)
	chars := NewCharStreak(wide, len(literal))
	fingerprint := Fingerprint{Offsets: [3]int{0, 1, 2}}
	for probe, b := range []byte(literal) {
		fingerprint.Allow(0, probe, b)
	}
	word := Word{Bits: 'a' | 'b'<<8 | 'c'<<16, Mask: 1<<24 - 1, Len: 3, Probes: [2]uint8{0, 2}}
	for n := 1; n < 100; n++ {
		last := len(page) - n
		for _, start := range []int{0, 1, last - 32, last - 31, last - 30, last - 1, last} {
			for at := range n {
				copy(page[start+at:], literal)
				text := unsafe.String(&page[start], n)
				want := strings.Index(text, literal)
				got := [...]int{Span(&others, text), fingerprint.Index(text), streak.Index(text), chars.Index(text), exact.Index(text)}
				if got != [...]int{at, want, want, want, want} || word.In(text) != (want >= 0) {
					t.Fatalf("in %q at %d: span, fingerprint, both streaks and literal give %v, and word %t", text, start, got, word.In(text))
				}
				clear(page[start+at:][:min(len(literal), len(page)-start-at)])
			}
		}
	}
}

func TestSignsKeepsToItsSpareWords(t *testing.T) {
	const spare = 31
	wordPage, placePage := guardedPage(t), guardedPage(t)
	allWords := unsafe.Slice((*uint32)(unsafe.Pointer(&wordPage[0])), len(wordPage)/4)
	allPlaces := unsafe.Slice((*uint16)(unsafe.Pointer(&placePage[0])), len(placePage)/2)
	for end := range 100 {
		size := end + 1 + spare
		words := allWords[len(allWords)-size:]
		for i := range words {
			words[i] = 1<<31 | 1
		}
		words[end] = 0
		if n, stop := Signs(allPlaces[len(allPlaces)-size:], words, 0); n != end || stop != end {
			t.Fatalf("%d signs up to %d, want %d", n, stop, end)
		}
	}
}
