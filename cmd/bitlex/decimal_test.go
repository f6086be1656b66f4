package main

import (
	"math"
	"strconv"
	"testing"
)

func TestAppendIntAgreesWithStrconv(t *testing.T) {
	numbers := []int{math.MinInt, -1, 1e8 - 1, 1e8, math.MaxInt}
	for half := range 10_000 { // The two halves of the digits do not touch each other.
		numbers = append(numbers, half, half*10_000, half*10_000+9999, 9999_0000+half)
	}
	for _, n := range numbers {
		if got := string(appendInt([]byte("x"), n)); got != "x"+strconv.Itoa(n) {
			t.Fatalf("%d gives %s", n, got)
		}
	}
}
