//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The bit of a Set's row that each high nibble chooses.
DATA rowBits<>+0(SB)/8, $0x8040201008040201
DATA rowBits<>+8(SB)/8, $0x8040201008040201
GLOBL rowBits<>(SB), RODATA|NOPTR, $16

DATA lowNibbles<>+0(SB)/4, $0x0f0f0f0f
GLOBL lowNibbles<>(SB), RODATA|NOPTR, $4

DATA topBits<>+0(SB)/4, $0x80808080
GLOBL topBits<>(SB), RODATA|NOPTR, $4

// OUTSIDE sets in DX a bit for each byte of Y0 that is not in the set.
#define OUTSIDE \
	VPSRLW    $4, Y0, Y1; \
	VPXOR     Y7, Y0, Y2; \
	VPAND     Y6, Y1, Y1; \
	VPSHUFB   Y0, Y3, Y0; \
	VPSHUFB   Y2, Y4, Y2; \
	VPSHUFB   Y1, Y5, Y1; \
	VPOR      Y2, Y0, Y0; \
	VPAND     Y1, Y0, Y0; \
	VPCMPEQB  Y8, Y0, Y0; \
	VPMOVMSKB Y0, DX

// func Span(s *Set, text string) int
//
// It may load bytes beyond text, but only from a page that holds part of text.
TEXT ·Span(SB), NOSPLIT, $0-32
	CMPB           ·hasAVX2(SB), $0
	JEQ            twin
	MOVQ           s+0(FP), DI
	MOVQ           text_base+8(FP), SI
	MOVQ           text_len+16(FP), BX
	XORL           AX, AX
	TESTQ          BX, BX
	JEQ            empty
	VBROADCASTI128 (DI), Y3
	VBROADCASTI128 16(DI), Y4
	VBROADCASTI128 rowBits<>(SB), Y5
	VPBROADCASTD   lowNibbles<>(SB), Y6
	VPBROADCASTD   topBits<>(SB), Y7
	VPXOR          Y8, Y8, Y8

next:
	LEAQ    (SI)(AX*1), CX
	ANDL    $4095, CX
	CMPL    CX, $(4096-32)
	JHI     pageEnd
	VMOVDQU (SI)(AX*1), Y0
	OUTSIDE
	TESTL   DX, DX
	JNE     found
	ADDQ    $32, AX

more:
	CMPQ AX, BX
	JGE  found
	CMPQ AX, $const_Piece
	JLT  next
	VZEROUPPER
	JMP  ·spanOn(SB)

found:
	TZCNTL  DX, DX
	ADDQ    DX, AX
	CMPQ    AX, BX
	CMOVQGT BX, AX
	VZEROUPPER

empty:
	MOVQ AX, ret+24(FP)
	RET

pageEnd:
	// Load the last 32 bytes of the page, and shift out those already seen.
	LEAQ    (SI)(AX*1), R8
	ANDQ    $-32, R8
	VMOVDQU (R8), Y0
	OUTSIDE
	ANDL    $31, CX
	SHRL    CX, DX
	TESTL   DX, DX
	JNE     found
	SUBQ    CX, AX
	ADDQ    $32, AX
	JMP     more

twin:
	JMP ·spanGo(SB)

// func spanGrowing(g *Growing, text string) int
TEXT ·spanGrowing(SB), NOSPLIT, $0-32
	CMPB ·hasAVX2(SB), $0
	JEQ  twin
	JMP  ·Span(SB)

twin:
	JMP ·spanGrowingGo(SB)

#define MASK(at, rest, mask) \
	VMOVDQU   at(SI)(BX*4), rest; \
	VMOVMSKPS rest, mask; \
	VPADDD    rest, rest, rest

#define LIST(mask, list) \
	ADDL   mask, mask; \
	VPADDW (DX)(mask*8), X4, list; \
	VPADDW X5, X4, X4

#define PUT(mask, list) \
	VMOVDQU list, (DI)(CX*2); \
	POPCNTL mask, mask; \
	ADDQ    mask, CX

// func signs(places *uint16, words *uint32, i int, table *[256][8]uint16) (n, stop int)
TEXT ·signs(SB), NOSPLIT, $0-48
	MOVQ         places+0(FP), DI
	MOVQ         words+8(FP), SI
	MOVQ         i+16(FP), BX
	MOVQ         table+24(FP), DX
	XORL         CX, CX
	VPXOR        Y3, Y3, Y3
	VMOVD        BX, X4
	VPBROADCASTW X4, X4
	MOVL         $8, AX
	VMOVD        AX, X5
	VPBROADCASTW X5, X5

	// All loads come before the stores, whose addresses some processors would make them wait for.
loop:
	MASK(0, Y6, R8)
	MASK(32, Y7, R9)
	MASK(64, Y8, R10)
	MASK(96, Y9, R11)
	VPMINUD   Y6, Y7, Y7
	VPMINUD   Y8, Y9, Y9
	VPMINUD   Y7, Y9, Y9
	VPCMPEQD  Y9, Y3, Y9
	VMOVMSKPS Y9, AX
	TESTL     AX, AX
	JNZ       done
	LIST(R8, X6)
	LIST(R9, X7)
	LIST(R10, X8)
	LIST(R11, X9)
	PUT(R8, X6)
	PUT(R9, X7)
	PUT(R10, X8)
	PUT(R11, X9)
	ADDQ      $32, BX
	JMP       loop

done:
	VZEROUPPER
	MOVQ CX, n+32(FP)
	MOVQ BX, stop+40(FP)
	RET

// PLACES turns the length BX of the text at SI into the number of places to try, and
// compares that with 0. Each needs reach more bytes after it. Loads go up to 31 bytes
// past the last of them, so if the text ends that near the end of a page, 32 places
// are left untried. So are those past a Piece.
#define PLACES(reach) \
	LEAQ    -1(SI)(BX*1), CX; \
	SUBQ    reach, BX; \
	LEAQ    -32(BX), DX; \
	ANDL    $4095, CX; \
	CMPL    CX, $(4096-32); \
	CMOVQHI DX, BX; \
	MOVL    $const_Piece, DX; \
	CMPQ    BX, DX; \
	CMOVQGT DX, BX; \
	TESTQ   BX, BX

// KINDS leaves in out the kinds that one probe allows at each of 32 places.
#define KINDS(base, low, high, out) \
	VMOVDQU (base)(AX*1), out; \
	VPSRLW  $4, out, Y3; \
	VPAND   Y10, out, out; \
	VPAND   Y10, Y3, Y3; \
	VPSHUFB out, low, out; \
	VPSHUFB Y3, high, Y3; \
	VPAND   Y3, out, out

// func misfits(f *Fingerprint, text string) int
TEXT ·misfits(SB), NOSPLIT, $0-32
	XORL           AX, AX
	CMPB           ·hasAVX2(SB), $0
	JEQ            twin
	MOVQ           f+0(FP), DI
	MOVQ           text_base+8(FP), SI
	MOVQ           text_len+16(FP), BX
	MOVQ           Fingerprint_Offsets+0(DI), R8
	MOVQ           Fingerprint_Offsets+8(DI), R9
	MOVQ           Fingerprint_Offsets+16(DI), R10
	PLACES(R10)
	JLE            none
	ADDQ           SI, R8
	ADDQ           SI, R9
	ADDQ           SI, R10
	VBROADCASTI128 Fingerprint_nibbles+0(DI), Y4
	VBROADCASTI128 Fingerprint_nibbles+16(DI), Y5
	VBROADCASTI128 Fingerprint_nibbles+32(DI), Y6
	VBROADCASTI128 Fingerprint_nibbles+48(DI), Y7
	VBROADCASTI128 Fingerprint_nibbles+64(DI), Y8
	VBROADCASTI128 Fingerprint_nibbles+80(DI), Y9
	VPBROADCASTD   lowNibbles<>(SB), Y10
	VPXOR          Y11, Y11, Y11

next:
	KINDS(R8, Y4, Y5, Y0)
	KINDS(R9, Y6, Y7, Y1)
	KINDS(R10, Y8, Y9, Y2)
	VPAND     Y1, Y0, Y0
	VPAND     Y2, Y0, Y0
	VPCMPEQB  Y11, Y0, Y0
	VPMOVMSKB Y0, DX
	INCL      DX // its lowest set bit is now the first place that fits
	JNE       found
	ADDQ      $32, AX
	CMPQ      AX, BX
	JLT       next

found:
	TZCNTL  DX, DX
	ADDQ    DX, AX
	CMPQ    AX, BX
	CMOVQGT BX, AX
	VZEROUPPER

none:
	MOVQ AX, ret+24(FP)
	RET

twin:
	JMP ·misfitsGo(SB)

// func absences(w *Word, text string) int
TEXT ·absences(SB), NOSPLIT, $0-32
	CMPB         ·hasAVX2(SB), $0
	JEQ          twin
	MOVQ         w+0(FP), DI
	MOVQ         text_base+8(FP), SI
	MOVQ         text_len+16(FP), BX
	MOVBLZX      Word_Len(DI), R10
	DECL         R10
	XORL         AX, AX
	PLACES(R10)
	JLE          none
	MOVBLZX      Word_Probes+0(DI), R8
	MOVBLZX      Word_Probes+1(DI), R9
	VPBROADCASTB Word_Bits(DI)(R8*1), Y2
	VPBROADCASTB Word_Mask(DI)(R8*1), Y3
	VPBROADCASTB Word_Bits(DI)(R9*1), Y4
	VPBROADCASTB Word_Mask(DI)(R9*1), Y5
	ADDQ         SI, R8
	ADDQ         SI, R9

next:
	VPAND     (R8)(AX*1), Y3, Y0
	VPAND     (R9)(AX*1), Y5, Y1
	VPCMPEQB  Y2, Y0, Y0
	VPCMPEQB  Y4, Y1, Y1
	VPAND     Y1, Y0, Y0
	VPMOVMSKB Y0, DX
	TESTL     DX, DX
	JNE       candidate

more:
	ADDQ $32, AX
	CMPQ AX, BX
	JLT  next

done:
	MOVQ BX, AX
	VZEROUPPER

none:
	MOVQ AX, ret+24(FP)
	RET

candidate:
	TZCNTL DX, CX
	ADDQ   AX, CX
	CMPQ   CX, BX
	JGE    done
	MOVQ   (SI)(CX*1), R10
	ANDQ   Word_Mask(DI), R10
	CMPQ   R10, Word_Bits(DI)
	JEQ    found
	BLSRL  DX, DX
	JNE    candidate
	JMP    more

found:
	MOVQ CX, BX
	JMP  done

twin:
	JMP ·absencesGo(SB)

#define LONGER(shift) \
	SHLXQ shift, DX, CX; \
	ANDQ  CX, DX

// func gaps(k *Streak, text string) int
TEXT ·gaps(SB), NOSPLIT, $0-32
	CMPB           ·hasAVX2(SB), $0
	JEQ            twin
	MOVQ           k+0(FP), DI
	MOVQ           text_base+8(FP), SI
	MOVQ           text_len+16(FP), BX
	MOVL           $const_Piece, DX
	CMPQ           BX, DX
	CMOVQGT        DX, BX
	XORL           AX, AX
	ANDQ           $-32, BX
	JEQ            none
	VBROADCASTI128 Streak_set(DI), Y3
	VBROADCASTI128 Streak_set+16(DI), Y4
	VBROADCASTI128 rowBits<>(SB), Y5
	VPBROADCASTD   lowNibbles<>(SB), Y6
	VPBROADCASTD   topBits<>(SB), Y7
	VPXOR          Y8, Y8, Y8
	MOVQ           Streak_shifts+0(DI), R8
	MOVQ           Streak_shifts+8(DI), R9
	MOVQ           Streak_shifts+16(DI), R10
	MOVQ           Streak_shifts+24(DI), R11
	MOVQ           Streak_shifts+32(DI), R12
	XORL           R13, R13                  // the members among the last 32 bytes

next:
	VMOVDQU (SI)(AX*1), Y0
	OUTSIDE
	NOTL    DX
	MOVQ    R13, CX
	MOVL    DX, R13
	SHLQ    $32, DX
	ORQ     CX, DX
	LONGER(R8)
	LONGER(R9)
	LONGER(R10)
	LONGER(R11)
	LONGER(R12)
	SHRQ    $32, DX // a bit for each byte that ends a streak
	JNE     found
	ADDQ    $32, AX
	CMPQ    AX, BX
	JLT     next
	JMP     done

found:
	TZCNTL DX, DX
	ADDQ   DX, AX

done:
	INCQ AX
	SUBQ Streak_len(DI), AX
	VZEROUPPER

none:
	MOVQ AX, ret+24(FP)
	RET

twin:
	JMP ·gapsGo(SB)

// LEADING sets the bytes of out for those of 32 places that pass the first two probes.
#define LEADING(at, out) \
	VPCMPEQB at(R8)(AX*1), Y8, out; \
	VPCMPEQB at(R9)(AX*1), Y9, Y4; \
	VPAND    Y4, out, out

// TRAILING sets a bit of mask for each of those places that passes the other two as well.
#define TRAILING(at, passed, mask) \
	VPCMPEQB  at(R10)(AX*1), Y10, Y4; \
	VPCMPEQB  at(R11)(AX*1), Y11, Y5; \
	VPAND     Y4, passed, passed; \
	VPAND     Y5, passed, passed; \
	VPMOVMSKB passed, mask

// func strays(p *probes, text string) int
TEXT ·strays(SB), NOSPLIT, $0-32
	XORL         AX, AX
	CMPB         ·hasAVX2(SB), $0
	JEQ          twin
	MOVQ         p+0(FP), DI
	MOVQ         text_base+8(FP), SI
	MOVQ         text_len+16(FP), BX
	MOVQ         probes_reach(DI), R8
	PLACES(R8)
	JLE          none
	MOVQ         probes_offsets+0(DI), R8
	MOVQ         probes_offsets+8(DI), R9
	MOVQ         probes_offsets+16(DI), R10
	MOVQ         probes_offsets+24(DI), R11
	ADDQ         SI, R8
	ADDQ         SI, R9
	ADDQ         SI, R10
	ADDQ         SI, R11
	VPBROADCASTB probes_bytes+0(DI), Y8
	VPBROADCASTB probes_bytes+1(DI), Y9
	VPBROADCASTB probes_bytes+2(DI), Y10
	VPBROADCASTB probes_bytes+3(DI), Y11
	LEAQ         -128(BX), R12           // the last place from which 128 are left

	// Try up to 32 places, and go on from one where the loads of the first probe are aligned.
narrow:
	LEADING(0, Y0)
	TRAILING(0, Y0, DX)
	TESTL DX, DX
	JNE   found
	LEAQ  32(R8)(AX*1), AX
	ANDQ  $-32, AX
	SUBQ  R8, AX
	CMPQ  AX, R12
	JGT   tail

	PCALIGN $32

wide:
	LEADING(0, Y0)
	LEADING(32, Y1)
	LEADING(64, Y2)
	LEADING(96, Y3)
	VPOR      Y0, Y1, Y4
	VPOR      Y2, Y3, Y5
	VPOR      Y4, Y5, Y4
	VPMOVMSKB Y4, DX
	TESTL     DX, DX
	JNE       candidates

more:
	ADDQ $128, AX
	CMPQ AX, R12
	JLE  wide

tail:
	CMPQ AX, BX
	JLT  narrow
	JMP  done

candidates:
	TRAILING(0, Y0, DX)
	TRAILING(32, Y1, CX)
	TRAILING(64, Y2, SI)
	TRAILING(96, Y3, DI)
	SHLQ    $32, CX
	SHLQ    $32, DI
	ORQ     CX, DX     // the first 64 places
	ORQ     DI, SI     // the other 64
	MOVQ    DX, CX
	ORQ     SI, CX
	JEQ     more
	LEAQ    64(AX), CX
	TESTQ   DX, DX
	CMOVQEQ CX, AX
	CMOVQEQ SI, DX

found:
	TZCNTQ DX, DX
	ADDQ   DX, AX

done:
	CMPQ    AX, BX
	CMOVQGT BX, AX
	VZEROUPPER

none:
	MOVQ AX, ret+24(FP)
	RET

twin:
	JMP ·straysGo(SB)

// Read with a sign, every byte that starts a character is greater than this one.
#define LAST_CONTINUATION -65

// func charGaps(k *Streak, text string) int
//
// It is gaps, with the bits of continuation bytes squeezed out of each mask.
TEXT ·charGaps(SB), NOSPLIT, $0-32
	CMPB           ·hasAVX2(SB), $0
	JEQ            twin
	MOVQ           k+0(FP), DI
	MOVQ           text_base+8(FP), SI
	MOVQ           text_len+16(FP), BX
	MOVL           $const_Piece, DX
	CMPQ           BX, DX
	CMOVQGT        DX, BX
	XORL           AX, AX
	ANDQ           $-32, BX
	JEQ            none
	VBROADCASTI128 Streak_set(DI), Y3
	VBROADCASTI128 Streak_set+16(DI), Y4
	VBROADCASTI128 rowBits<>(SB), Y5
	VPBROADCASTD   lowNibbles<>(SB), Y6
	VPBROADCASTD   topBits<>(SB), Y7
	VPXOR          Y8, Y8, Y8
	MOVL           $LAST_CONTINUATION, DX
	VMOVD          DX, X9
	VPBROADCASTB   X9, Y9
	XORL           R13, R13                 // the members among the last 32 characters

next:
	VMOVDQU   (SI)(AX*1), Y0
	VPCMPGTB  Y9, Y0, Y10
	VPMOVMSKB Y10, R8        // the bytes that start a character
	OUTSIDE
	NOTL      DX
	POPCNTL   R8, R9
	CMPL      R9, $32
	JEQ       squeezed       // PEXT is slow on some processors, and ASCII does not need it.
	PEXTL     R8, DX, DX

squeezed:
	SHLQ  $32, DX
	ORQ   R13, DX
	SHRXQ R9, DX, R13
	MOVL  R13, R13
	MOVQ  Streak_shifts+0(DI), R10
	LONGER(R10)
	MOVQ  Streak_shifts+8(DI), R10
	LONGER(R10)
	MOVQ  Streak_shifts+16(DI), R10
	LONGER(R10)
	MOVQ  Streak_shifts+24(DI), R10
	LONGER(R10)
	MOVQ  Streak_shifts+32(DI), R10
	LONGER(R10)
	SHRQ  $32, DX                   // a bit for each character that ends a streak
	JNE   found
	ADDQ  $32, AX
	CMPQ  AX, BX
	JLT   next
	JMP   done

found:
	PDEPL  R8, DX, DX
	TZCNTL DX, DX
	ADDQ   DX, AX

	// No streak has its last character before AX. Go back over one character fewer than a
	// streak has, but no further than four bytes for each.
done:
	VZEROUPPER
	MOVQ    Streak_len(DI), CX
	MOVQ    AX, BX
	LEAQ    (CX*4), DX
	SUBQ    DX, BX
	MOVL    $0, DX
	CMOVQLT DX, BX
	DECQ    CX
	JEQ     none

back:
	CMPQ  AX, BX
	JLE   none
	DECQ  AX
	CMPB  (SI)(AX*1), $LAST_CONTINUATION
	SETGT DX
	SUBQ  DX, CX
	JNE   back

none:
	MOVQ AX, ret+24(FP)
	RET

twin:
	JMP ·gapsGo(SB)
