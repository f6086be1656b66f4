//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each loop takes a block of 32 bytes at a time, in two vectors. A test leaves its verdicts in V0
// and V1: a byte of ones for each place that passes, and a zero for each that fails.
#define BLOCK 32

// PAGE is the smallest size of a page. The others are multiples of it.
#define PAGE 4096

// Byte i of BITS has only bit i%8 set.
#define BITS V31

// LOAD_BITS fills BITS. It overwrites R4.
#define LOAD_BITS \
	MOVD $0x8040201008040201, R4; \
	VDUP R4, BITS.D2

// MASK turns the verdicts into a mask with a bit for each place, and leaves it in V0 too. NEON has no
// instruction for that. So each byte keeps a bit of its own, and three pairwise sums add up each eight.
#define MASK(mask) \
	VAND  BITS.B16, V0.B16, V0.B16; \
	VAND  BITS.B16, V1.B16, V1.B16; \
	VADDP V1.B16, V0.B16, V0.B16;   \
	VADDP V0.B16, V0.B16, V0.B16;   \
	VADDP V0.B16, V0.B16, V0.B16;   \
	VMOV  V0.S[0], mask

// ANY gives zero only if no place passes, at half the cost of MASK. It adds the two halves of a
// vector, which cannot cancel: the lowest byte that is not zero sums to 0xFF or 0xFE. It overwrites V2.
#define ANY(out) \
	VORR  V0.B16, V1.B16, V2.B16; \
	VADDP V2.D2, V2.D2, V2.D2;    \
	VMOV  V2.D[0], out

// LOWEST gives the number of the lowest bit that is set in a mask.
#define LOWEST(mask, out) \
	RBIT mask, out; \
	CLZ  out, out

// AT_MOST lowers n to limit, if it is greater.
#define AT_MOST(limit, n) \
	CMP  limit, n; \
	CSEL GT, limit, n, n

// MEMBERS replaces each byte of v by the verdict whether it is in the Set in V16 and V17. The
// top bit is inserted above the low nibble, which makes the number of the row. It overwrites V2 and V3.
#define MEMBERS(v) \
	VUSHR  $4, v.B16, V2.B16;                \
	VUSHR  $7, v.B16, V3.B16;                \
	VSLI   $4, V3.B16, v.B16;                \
	VTBL   v.B16, [V16.B16, V17.B16], v.B16; \
	VTBL   V2.B16, [BITS.B16], V2.B16;       \
	VCMTST V2.B16, v.B16, v.B16

// NEXT_MEMBERS loads the block at R1, moves R1 past it, and gives a mask of the bytes in the Set.
#define NEXT_MEMBERS(mask) \
	VLD1.P BLOCK(R1), [V0.B16, V1.B16]; \
	MEMBERS(V0);                        \
	MEMBERS(V1);                        \
	MASK(mask)

// func Span(s *Set, text string) int
//
// It loads aligned blocks, which never cross the end of a page.
//
//	R1  the next block
//	R2  the length of text
//	R3  the index in text of the byte that bit 0 of R5 stands for
//	R5  a mask of the bytes that are not in s
//	R6  the start of text
TEXT ·Span(SB), NOSPLIT, $0-32
	MOVD s+0(FP), R0
	MOVD text_base+8(FP), R6
	MOVD text_len+16(FP), R2
	MOVD ZR, R3
	CBZ  R2, done
	LOAD_BITS

	// The Set is loaded as words, so that each word of a Growing is seen whole.
	VLD1 (R0), [V16.S4, V17.S4]

	// The first block may start before text. Those bytes are shifted out, as a shift of a word
	// takes only the low five bits of the address.
	AND  $~(BLOCK-1), R6, R1
	NEXT_MEMBERS(R5)
	MVNW R5, R5
	LSRW R6, R5, R5
	CBNZ R5, found

next:
	SUB  R6, R1, R3
	CMP  R2, R3
	BGE  clamp
	CMP  $const_Piece, R3
	BGE  long
	NEXT_MEMBERS(R5)
	MVNW R5, R5
	CBZ  R5, next

found:
	LOWEST(R5, R5)
	ADD R5, R3

clamp:
	AT_MOST(R2, R3)

done:
	MOVD R3, ret+24(FP)
	RET

long:
	JMP ·spanOn(SB)

// func spanGrowing(g *Growing, text string) int
TEXT ·spanGrowing(SB), NOSPLIT, $0-32
	JMP ·Span(SB)

// NEXT_WORDS loads 16 words from R1, and moves R1 past them. The load deals their bytes out to V4
// to V7, so that V7 has the top ones. It gives two verdicts on each word: whether it has its top
// bit, and whether it has no other.
#define NEXT_WORDS(signs, stops) \
	VLD4.P 64(R1), [V4.B16, V5.B16, V6.B16, V7.B16]; \
	VCMTST V16.B16, V7.B16, signs.B16;               \
	VSHL   $1, V7.B16, V7.B16;                       \
	VORR   V4.B16, V5.B16, V5.B16;                   \
	VORR   V6.B16, V7.B16, V7.B16;                   \
	VORR   V5.B16, V7.B16, V7.B16;                   \
	VCMEQ  V17.B16, V7.B16, stops.B16

// PUT appends the indexes that the byte at a shift in the mask stands for. It always stores eight,
// and moves R0 past only those that count.
#define PUT(shift) \
	UBFX $shift, R5, $8, R4;     \
	ADD  R4<<4, R3, R4;          \
	VLD1 (R4), [V4.H8];          \
	VADD V18.H8, V4.H8, V4.H8;   \
	VST1 [V4.H8], (R0);          \
	VADD V19.H8, V18.H8, V18.H8; \
	UBFX $shift, R6, $8, R4;     \
	ADD  R4<<1, R0, R0

// func signs(places *uint16, words *uint32, i int, table *[256][8]uint16) (n, stop int)
//
//	R0   the next place to write
//	R1   the next word, and R2 its index
//	R3   table
//	R5   a mask of the words that have their top bit
//	R6   in each byte, the number of bits in that byte of R5
//	V18  in each element, the index of the first of the eight words that are put next
TEXT ·signs(SB), NOSPLIT, $0-48
	MOVD  places+0(FP), R0
	MOVD  words+8(FP), R1
	MOVD  i+16(FP), R2
	MOVD  table+24(FP), R3
	ADD   R2<<2, R1, R1
	LOAD_BITS
	VMOVI $0x80, V16.B16
	VMOVI $0, V17.B16
	VDUP  R2, V18.H8
	MOVD  $8, R4
	VDUP  R4, V19.H8

next:
	NEXT_WORDS(V20, V0)
	NEXT_WORDS(V21, V1)
	ANY(R4)
	CBNZ R4, done
	VMOV V20.B16, V0.B16
	VMOV V21.B16, V1.B16
	MASK(R5)
	VCNT V0.B8, V0.B8
	VMOV V0.S[0], R6
	PUT(0)
	PUT(8)
	PUT(16)
	PUT(24)
	ADD  $32, R2
	B    next

done:
	MOVD places+0(FP), R4
	SUB  R4, R0
	LSR  $1, R0
	MOVD R0, n+32(FP)
	MOVD R2, stop+40(FP)
	RET

// PLACES turns the length R2 of the text at R1 into the number of places to try, which may be
// negative. Each needs reach more bytes after it. Loads go up to 31 bytes past the last of them,
// so if the text ends that near the end of a page, 32 places are left untried. So are those past
// a Piece. It overwrites R4 and R5.
#define PLACES(reach) \
	ADD  R1, R2, R4;       \
	SUB  $1, R4;           \
	AND  $(PAGE-1), R4;    \
	SUB  reach, R2;        \
	SUB  $BLOCK, R2, R5;   \
	CMP  $(PAGE-BLOCK), R4; \
	CSEL HI, R5, R2, R2;   \
	MOVD $const_Piece, R4; \
	AT_MOST(R4, R2)

// KINDS replaces each byte of v by the kinds that a probe's two tables allow for it. It overwrites V6.
#define KINDS(low, high, v) \
	VUSHR $4, v.B16, V6.B16;          \
	VAND  V22.B16, v.B16, v.B16;      \
	VTBL  V6.B16, [high.B16], V6.B16; \
	VTBL  v.B16, [low.B16], v.B16;    \
	VAND  V6.B16, v.B16, v.B16

// PROBE loads the block at an address, moves the address past it, and gives the kinds of both halves.
#define PROBE(address, low, high, first, second) \
	VLD1.P BLOCK(address), [first.B16, second.B16]; \
	KINDS(low, high, first);                        \
	KINDS(low, high, second)

// func misfits(f *Fingerprint, text string) int
//
//	R2          the number of places to try
//	R3          the first place of the block
//	R6 to R8    the next bytes that each probe sees
//	V16 to V21  the tables
TEXT ·misfits(SB), NOSPLIT, $0-32
	MOVD   f+0(FP), R0
	MOVD   text_base+8(FP), R1
	MOVD   text_len+16(FP), R2
	MOVD   ZR, R3
	MOVD   (Fingerprint_Offsets+0)(R0), R6
	MOVD   (Fingerprint_Offsets+8)(R0), R7
	MOVD   (Fingerprint_Offsets+16)(R0), R8
	PLACES(R8)
	CMP    $0, R2
	BLE    done
	ADD    R1, R6
	ADD    R1, R7
	ADD    R1, R8
	ADD    $Fingerprint_nibbles, R0
	VLD1.P 64(R0), [V16.B16, V17.B16, V18.B16, V19.B16]
	VLD1   (R0), [V20.B16, V21.B16]
	VMOVI  $const_lowNibble, V22.B16

next:
	PROBE(R6, V16, V17, V0, V1)
	PROBE(R7, V18, V19, V2, V3)
	PROBE(R8, V20, V21, V4, V5)
	VAND   V2.B16, V0.B16, V0.B16
	VAND   V3.B16, V1.B16, V1.B16
	VCMTST V4.B16, V0.B16, V0.B16
	VCMTST V5.B16, V1.B16, V1.B16
	ANY(R5)
	CBNZ   R5, found
	ADD    $BLOCK, R3
	CMP    R2, R3
	BLT    next
	B      clamp

found:
	LOAD_BITS
	MASK(R5)
	LOWEST(R5, R5)
	ADD R5, R3

clamp:
	AT_MOST(R2, R3)

done:
	MOVD R3, ret+24(FP)
	RET

// SPREAD fills v with the byte at an offset in a word. It overwrites R4.
#define SPREAD(word, offset, v) \
	LSL  $3, offset, R4; \
	LSR  R4, word, R4;   \
	VDUP R4, v.B16

// AGREES replaces each byte of v by the verdict whether it has the given bits under a mask.
#define AGREES(bits, mask, v) \
	VAND  mask.B16, v.B16, v.B16; \
	VCMEQ bits.B16, v.B16, v.B16

// func absences(w *Word, text string) int
//
//	R2          the number of places to try
//	R3          the first place of the block
//	R5          a mask of the candidates, which are the places where both probes agree
//	R6, R7      the next bytes that each probe sees
//	R9, R10     the bits and the mask of w
//	V16 to V19  the bits and the mask of each probe
TEXT ·absences(SB), NOSPLIT, $0-32
	MOVD  w+0(FP), R0
	MOVD  text_base+8(FP), R1
	MOVD  text_len+16(FP), R2
	MOVD  ZR, R3
	MOVBU Word_Len(R0), R8
	SUB   $1, R8
	PLACES(R8)
	CMP   $0, R2
	BLE   done
	LOAD_BITS
	MOVD  Word_Bits(R0), R9
	MOVD  Word_Mask(R0), R10
	MOVBU (Word_Probes+0)(R0), R6
	MOVBU (Word_Probes+1)(R0), R7
	SPREAD(R9, R6, V16)
	SPREAD(R10, R6, V17)
	SPREAD(R9, R7, V18)
	SPREAD(R10, R7, V19)
	ADD   R1, R6
	ADD   R1, R7

next:
	VLD1.P BLOCK(R6), [V0.B16, V1.B16]
	VLD1.P BLOCK(R7), [V2.B16, V3.B16]
	AGREES(V16, V17, V0)
	AGREES(V16, V17, V1)
	AGREES(V18, V19, V2)
	AGREES(V18, V19, V3)
	VAND   V2.B16, V0.B16, V0.B16
	VAND   V3.B16, V1.B16, V1.B16
	ANY(R5)
	CBNZ   R5, candidates

more:
	ADD $BLOCK, R3
	CMP R2, R3
	BLT next

absent:
	MOVD R2, R3

done:
	MOVD R3, ret+24(FP)
	RET

candidates:
	MASK(R5)

compare:
	LOWEST(R5, R8)
	ADD  R3, R8
	CMP  R2, R8
	BGE  absent
	MOVD (R1)(R8), R4
	AND  R10, R4
	CMP  R9, R4
	BEQ  found

	// Clear the lowest bit, and go on to the next candidate.
	SUB  $1, R5, R4
	AND  R4, R5
	CBNZ R5, compare
	B    more

found:
	MOVD R8, ret+24(FP)
	RET

// LONGER keeps a bit of R5 only if the bit that is shift places lower is set too. It overwrites R4.
#define LONGER(shift) \
	LSL shift, R5, R4; \
	AND R4, R5

// func gaps(k *Streak, text string) int
//
// It reads only whole blocks of text, and looks for the byte that ends a streak.
//
//	R1         the next block, and R3 its index
//	R2         the number of bytes to read
//	R6, R7     masks of the members in this block and in the one before
//	R8 to R12  the shifts
TEXT ·gaps(SB), NOSPLIT, $0-32
	MOVD k+0(FP), R0
	MOVD text_base+8(FP), R1
	MOVD text_len+16(FP), R2
	MOVD ZR, R3
	MOVD $const_Piece, R4
	AT_MOST(R4, R2)
	AND  $~(BLOCK-1), R2
	CBZ  R2, done
	LOAD_BITS
	ADD  $Streak_set, R0, R4
	VLD1 (R4), [V16.B16, V17.B16]
	LDP  (Streak_shifts+0)(R0), (R8, R9)
	LDP  (Streak_shifts+16)(R0), (R10, R11)
	MOVD (Streak_shifts+32)(R0), R12
	MOVD ZR, R7

next:
	NEXT_MEMBERS(R6)
	ORR  R6<<BLOCK, R7, R5
	MOVD R6, R7
	LONGER(R8)
	LONGER(R9)
	LONGER(R10)
	LONGER(R11)
	LONGER(R12)

	// The high half now has a bit for each byte of this block that ends a streak.
	LSR  $BLOCK, R5
	CBNZ R5, found
	ADD  $BLOCK, R3
	CMP  R2, R3
	BLT  next
	B    start

found:
	LOWEST(R5, R5)
	ADD R5, R3

start:
	// No streak ends before R3, so none starts before one that would end there.
	MOVD Streak_len(R0), R4
	ADD  $1, R3
	SUB  R4, R3

done:
	MOVD R3, ret+24(FP)
	RET

// BOTH_EQUAL loads the blocks at two addresses. It gives the verdicts, for each half, whether the
// first block has the byte in x and the second the byte in y. It overwrites V4 and V5.
#define BOTH_EQUAL(xAddress, x, yAddress, y, first, second) \
	VLD1  (xAddress), [first.B16, second.B16]; \
	VLD1  (yAddress), [V4.B16, V5.B16];        \
	VCMEQ x.B16, first.B16, first.B16;         \
	VCMEQ x.B16, second.B16, second.B16;       \
	VCMEQ y.B16, V4.B16, V4.B16;               \
	VCMEQ y.B16, V5.B16, V5.B16;               \
	VAND  V4.B16, first.B16, first.B16;        \
	VAND  V5.B16, second.B16, second.B16

// func strays(p *probes, text string) int
//
//	R2          the number of places to try
//	R3          the first place of the block
//	R6 to R9    what each probe sees at the first place of text
//	V16 to V19  the byte of each probe
TEXT ·strays(SB), NOSPLIT, $0-32
	MOVD  p+0(FP), R0
	MOVD  text_base+8(FP), R1
	MOVD  text_len+16(FP), R2
	MOVD  ZR, R3
	MOVD  probes_reach(R0), R8
	PLACES(R8)
	CMP   $0, R2
	BLE   done
	LOAD_BITS
	LDP   (probes_offsets+0)(R0), (R6, R7)
	LDP   (probes_offsets+16)(R0), (R8, R9)
	ADD   R1, R6
	ADD   R1, R7
	ADD   R1, R8
	ADD   R1, R9
	ADD   $probes_bytes, R0
	VLD4R (R0), [V16.B16, V17.B16, V18.B16, V19.B16]

next:
	ADD  R3, R6, R10
	ADD  R3, R7, R11
	BOTH_EQUAL(R10, V16, R11, V17, V0, V1)
	ANY(R5)
	CBNZ R5, candidates

more:
	ADD $BLOCK, R3
	CMP R2, R3
	BLT next
	B   clamp

candidates:
	// Some place passes the leading probes, so the other two are tested.
	ADD  R3, R8, R10
	ADD  R3, R9, R11
	BOTH_EQUAL(R10, V18, R11, V19, V2, V3)
	VAND V2.B16, V0.B16, V0.B16
	VAND V3.B16, V1.B16, V1.B16
	MASK(R5)
	CBZ  R5, more
	LOWEST(R5, R5)
	ADD  R5, R3

clamp:
	AT_MOST(R2, R3)

done:
	MOVD R3, ret+24(FP)
	RET

// FOLD_IN combines each byte of v with the one that is distance places before it, or with a zero
// from V18. It overwrites V3.
#define FOLD_IN(op, distance, v) \
	VEXT $(16-distance), v.B16, V18.B16, V3.B16; \
	op   V3.B16, v.B16, v.B16

// RUNNING combines each byte of v with all those before it, which gives a running sum or maximum.
#define RUNNING(op, v) \
	FOLD_IN(op, 1, v); \
	FOLD_IN(op, 2, v); \
	FOLD_IN(op, 4, v); \
	FOLD_IN(op, 8, v)

// CHAR_STREAKS replaces each byte of v by the verdict whether its character ends a streak. V4
// counts the characters up to each byte, and v then has that count at the last byte that is not in
// the Set. Their difference is the number of members in a row. It overwrites V2 to V4.
#define CHAR_STREAKS(v) \
	VUSHR $6, v.B16, V4.B16;        \
	VCMEQ V19.B16, V4.B16, V4.B16;  \
	VADD  V20.B16, V4.B16, V4.B16;  \
	RUNNING(VADD, V4);              \
	VADD  V22.B16, V4.B16, V4.B16;  \
	MEMBERS(v);                     \
	VCMEQ V18.B16, v.B16, v.B16;    \
	VAND  V4.B16, v.B16, v.B16;     \
	RUNNING(VUMAX, v);              \
	VSUB  v.B16, V4.B16, v.B16;     \
	VDUP  v.B[15], V22.B16;         \
	VCMEQ V21.B16, v.B16, v.B16

// CONTINUATION is the top two bits of a byte that starts no character.
#define CONTINUATION 2

// func charGaps(k *Streak, text string) int
//
// NEON cannot squeeze the continuation bytes out of a mask, so this counts characters in vectors.
//
//	R1   the next block, and R3 its index
//	R2   the number of bytes to read
//	R6   the start of text
//	R7   the length of the streak, which each byte of V21 has too
//	V18  zeros; V19 has CONTINUATION in each byte, and V20 a one
//	V22  in each byte, the number of members in a row that end the text read so far
TEXT ·charGaps(SB), NOSPLIT, $0-32
	MOVD  k+0(FP), R0
	MOVD  text_base+8(FP), R6
	MOVD  text_len+16(FP), R2
	MOVD  ZR, R3
	MOVD  $const_Piece, R4
	AT_MOST(R4, R2)
	AND   $~(BLOCK-1), R2
	CBZ   R2, done
	LOAD_BITS
	MOVD  R6, R1
	ADD   $Streak_set, R0, R4
	VLD1  (R4), [V16.B16, V17.B16]
	MOVD  Streak_len(R0), R7
	VMOVI $0, V18.B16
	VMOVI $CONTINUATION, V19.B16
	VMOVI $1, V20.B16
	VDUP  R7, V21.B16
	VMOVI $0, V22.B16

next:
	VLD1.P BLOCK(R1), [V0.B16, V1.B16]
	CHAR_STREAKS(V0)
	CHAR_STREAKS(V1)
	ANY(R5)
	CBNZ   R5, found
	ADD    $BLOCK, R3
	CMP    R2, R3
	BLT    next
	B      start

found:
	MASK(R5)
	LOWEST(R5, R5)
	ADD R5, R3

start:
	// No streak has its last character before R3. Go back over one character fewer than a streak
	// has, but no further than R8, which allows four bytes for each.
	SUBS R7<<2, R3, R8
	CSEL LT, ZR, R8, R8

character:
	SUB $1, R7
	CBZ R7, done

back:
	CMP   R8, R3
	BLE   done
	SUB   $1, R3
	MOVBU (R6)(R3), R4
	LSR   $6, R4
	CMP   $CONTINUATION, R4
	BEQ   back
	B     character

done:
	MOVD R3, ret+24(FP)
	RET
