//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define STEP(entry, k) \
	MOVBLZX (block_codes+k*const_laneBytes)(SI)(CX*1), AX; \
	MOVL    block_columns(SI)(AX*4), AX;                 \
	LEAL    (AX)(entry*4), AX;                           \
	MOVL    (DI)(AX*1), entry;                           \
	MOVL    entry, (block_trace+4*k*const_laneBytes)(SI)(CX*4)

// func guess(b *block, table unsafe.Pointer, first uint32)
TEXT ·guess(SB), NOSPLIT, $0-20
	MOVQ b+0(FP), SI
	MOVQ table+8(FP), DI
	MOVL first+16(FP), BX
	XORL DX, DX
	XORL R8, R8
	XORL R9, R9
	XORL R10, R10
	XORL R11, R11
	XORL R12, R12
	XORL R13, R13
	MOVL $1, CX

loop:
	STEP(BX, 0)
	STEP(DX, 1)
	STEP(R8, 2)
	STEP(R9, 3)
	STEP(R10, 4)
	STEP(R11, 5)
	STEP(R12, 6)
	STEP(R13, 7)
	INCQ CX
	CMPQ CX, $const_laneBytes
	JLT  loop
	RET

// func lookUp(b *block, outcomes unsafe.Pointer, n int)
TEXT ·lookUp(SB), NOSPLIT, $0-24
	MOVQ b+0(FP), SI
	MOVQ outcomes+8(FP), DI
	MOVQ n+16(FP), CX
	JMP  next

loop:
	MOVWLZX (block_ends+2)(SI)(CX*2), BX
	MOVBLZX block_codes(SI)(BX*1), AX
	MOVL    (block_trace-4)(SI)(BX*4), DX
	MOVL    block_columns(SI)(AX*4), AX
	LEAL    (AX)(DX*4), AX
	MOVL    (DI)(AX*1), AX
	MOVL    AX, block_outcomes(SI)(CX*4)

next:
	DECQ CX
	JGE  loop
	RET
