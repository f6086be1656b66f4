package simd

import (
	"os"
	"syscall"
	"testing"
	"unsafe"
)

func TestNoOtherPageIsRead(t *testing.T) {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(pages)
	if err := syscall.Mprotect(pages[size:2*size], syscall.PROT_READ); err != nil {
		t.Fatal(err)
	}
	page, all, none := unsafe.String(&pages[size], size), Set{}.Complement(), Fingerprint{Offsets: [3]int{0, 1, 9}}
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
