package main

import (
	"slices"
	"testing"

	"github.com/suitei-nlp/suitei/corpus/knp"
)

func TestOnlySteadyJunctionsAreSettled(t *testing.T) {
	words := []knp.Morpheme{{POS: "名詞"}, {POS: "助詞"}, {POS: "名詞"}, {POS: "名詞"}}
	copies := func(n int, chunks ...knp.Chunk) []*sentence {
		return slices.Repeat([]*sentence{{Sentence: knp.Sentence{Morphemes: words, Bunsetsu: chunks}}}, n)
	}
	compounds := copies(settledOdds, knp.Chunk{End: 2}, knp.Chunk{Start: 2, End: 4})
	apart := copies(1, knp.Chunk{End: 2}, knp.Chunk{Start: 2, End: 3}, knp.Chunk{Start: 3, End: 4})
	settled := settledJunctions(slices.Concat(compounds, apart))
	if starts, ok := settled[junction(words, 1)]; starts || !ok || !settled[junction(words, 2)] || len(settled) != 2 {
		t.Errorf("settled %v; want the two junctions of the particle alone", settled)
	}
	if settled := settledJunctions(compounds[1:]); len(settled) > 0 {
		t.Errorf("too few sentences settled %v", settled)
	}
}
