//go:build !race

// The race detector makes sync.Pool drop buffers at random.

package main

import (
	"math/rand/v2"
	"testing"
)

func TestPitfallParsingAllocatesNothing(t *testing.T) {
	m, _ := sampleModel()
	words, chunks := jumble(rand.New(rand.NewPCG(5, 6)), sentencesOf(t, sample), 12)
	words[0].Lemma = "未知語"
	p := m.newParser()
	p.parse(words, chunks, 3)
	if n := testing.AllocsPerRun(20, func() { p.parse(words, chunks, 3) }); n > 0 {
		t.Errorf("%v allocations a sentence", n)
	}
}
