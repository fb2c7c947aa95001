//go:build !race

// The race detector makes sync.Pool drop buffers at random.

package loglinear

import "testing"

func TestKernelScoringAllocatesNothing(t *testing.T) {
	sum, x := smallKernelModel(t, Kernel{Degree: 3, Normalize: true}), Vector{Index: []uint32{2, 9, 1}}
	table, _ := sum.Expand(0)
	if n := testing.AllocsPerRun(100, func() { sum.Score(x); table.Score(x) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
