//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// LOAD_BARRIER orders the loads before it ahead of all accesses after it. It is DMB ISHLD.
#define LOAD_BARRIER DMB $0x9

// STEP takes a step in the lane that is k lanes after the given code and word of the trace. The
// shift of the entry drops its top bits, and leaves the offset of its state's row.
#define STEP(entry, k, code, trace) \
	MOVBU (k*const_laneBytes)(code), R6; \
	MOVWU (R2)(R6<<2), R6;               \
	ADDW  entry<<2, R6, R6;              \
	MOVWU (R1)(R6), entry;               \
	MOVW  entry, (k*const_laneBytes*const_wordBytes)(trace)

// func guess(b *block, table unsafe.Pointer, first uint32)
//
// Another goroutine may be adding to the table. It fills a row before it stores an entry that names
// it, and a load whose address depends on that entry cannot be done before it. So the lanes need no
// barrier, and one at the end serves all that is read later.
//
//	R1         table
//	R2         b.columns
//	R3, R4     the next code and the next word of the trace, in lane 0
//	R19, R20   the same in lane 4, as an instruction's offset reaches only over four lanes
//	R5         the number of steps left
//	R8 to R15  the last entry of each lane
TEXT ·guess(SB), NOSPLIT, $0-20
	MOVD  b+0(FP), R0
	MOVD  table+8(FP), R1
	MOVWU first+16(FP), R8
	ADD   $block_columns, R0, R2
	ADD   $(block_codes+1), R0, R3
	ADD   $(block_trace+const_wordBytes), R0, R4
	ADD   $(4*const_laneBytes), R3, R19
	ADD   $(4*const_laneBytes*const_wordBytes), R4, R20
	MOVD  $(const_laneBytes-1), R5
	MOVD  ZR, R9
	MOVD  ZR, R10
	MOVD  ZR, R11
	MOVD  ZR, R12
	MOVD  ZR, R13
	MOVD  ZR, R14
	MOVD  ZR, R15

loop:
	STEP(R8, 0, R3, R4)
	STEP(R9, 1, R3, R4)
	STEP(R10, 2, R3, R4)
	STEP(R11, 3, R3, R4)
	STEP(R12, 0, R19, R20)
	STEP(R13, 1, R19, R20)
	STEP(R14, 2, R19, R20)
	STEP(R15, 3, R19, R20)
	ADD  $1, R3
	ADD  $1, R19
	ADD  $const_wordBytes, R4
	ADD  $const_wordBytes, R20
	SUB  $1, R5
	CBNZ R5, loop
	LOAD_BARRIER
	RET

// func lookUp(b *block, outcomes unsafe.Pointer, n int)
//
//	R1  outcomes
//	R2  b.columns
//	R3  b.codes
//	R4  the word before b.trace, so that an index gives the entry of the byte before
//	R5  the number of tokens left
//	R8  the next of b.ends
//	R9  the next of b.outcomes
TEXT ·lookUp(SB), NOSPLIT, $0-24
	MOVD b+0(FP), R0
	MOVD outcomes+8(FP), R1
	MOVD n+16(FP), R5
	CBZ  R5, done
	ADD  $block_columns, R0, R2
	ADD  $block_codes, R0, R3
	ADD  $(block_trace-const_wordBytes), R0, R4
	ADD  $(block_ends+2), R0, R8
	ADD  $block_outcomes, R0, R9

loop:
	MOVHU.P 2(R8), R7
	MOVBU   (R3)(R7), R6
	MOVWU   (R4)(R7<<2), R7
	MOVWU   (R2)(R6<<2), R6
	ADDW    R7<<2, R6, R6
	MOVWU   (R1)(R6), R6
	MOVW.P  R6, const_wordBytes(R9)
	SUB     $1, R5
	CBNZ    R5, loop

done:
	RET
