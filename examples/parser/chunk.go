package main

import (
	"context"
	"unicode/utf8"

	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/expgrad"
	"github.com/suitei-nlp/suitei/loglinear"
)

const (
	chunkerEpochs       = 4
	chunkerConjunctions = 40_000
	// settledOdds is how far one answer must outnumber the other at a junction.
	// At 50, four places in five are settled, for 2% more errors.
	settledOdds = 50
)

// boundary returns the features of the place before word k, in the storage of f.
func boundary(f *features, words []knp.Morpheme, k int) loglinear.Vector {
	f.ids = f.ids[:0]
	for at := max(k-2, 0); at < min(k+3, len(words)); at++ {
		w, offset := &words[at], value(at-k)
		f.add("surface", offset.with(text(w.Surface)))
		f.add("tag", offset.with(tagOf(w)))
		if at >= k-1 && at <= k+1 && inflected(w) {
			f.add("form", offset.with(text(w.ConjForm)))
		}
		if at == k-1 || at == k {
			last, _ := utf8.DecodeLastRuneInString(w.Surface)
			f.add("POS", offset.with(text(w.POS)))
			f.add("last character", offset.with(value(last)))
			f.add("length", offset.with(value(min(len(w.Surface), 15))))
			f.add("script", offset.with(scriptOf(last)))
		}
	}
	return loglinear.Vector{Index: f.ids}
}

// junction stands for the tags on the two sides of the place before word k.
func junction(words []knp.Morpheme, k int) value {
	return tagOf(&words[k-1]).with(0).with(tagOf(&words[k]))
}

// A chunker tells whether a bunsetsu starts at a word.
type chunker struct {
	// settled answers for the junctions at which the corpus hardly varies. They
	// are most places, and a look-up costs far less than a score.
	settled map[value]bool
	weights *loglinear.Model
}

// chunk groups words into bunsetsu, in the storage of chunks.
func (p *parser) chunk(chunks []knp.Chunk, words []knp.Morpheme) []knp.Chunk {
	chunks = chunks[:0]
	for k := range words {
		if k == 0 || p.chunker.starts(&p.features, words, k) {
			chunks = append(chunks, knp.Chunk{Start: k})
		}
		chunks[len(chunks)-1].End = k + 1
	}
	return chunks
}

func (c *chunker) starts(f *features, words []knp.Morpheme, k int) bool {
	if starts, ok := c.settled[junction(words, k)]; ok {
		return starts
	}
	return c.weights.Score(boundary(f, words, k)) > 0
}

// places yields each word but the first, and whether it starts a bunsetsu.
func (s *sentence) places(yield func(k int, starts bool) bool) {
	for _, c := range s.Bunsetsu {
		for k := max(c.Start, 1); k < c.End; k++ {
			if !yield(k, k == c.Start) {
				return
			}
		}
	}
}

func settledJunctions(sentences []*sentence) map[value]bool {
	tallies := map[value][2]int{}
	for _, s := range sentences {
		for k, starts := range s.places {
			j := junction(s.Morphemes, k)
			tally := tallies[j]
			tally[bit(starts)]++
			tallies[j] = tally
		}
	}
	settled := map[value]bool{}
	for j, tally := range tallies {
		if no, yes := tally[0], tally[1]; max(no, yes) >= settledOdds*(min(no, yes)+1) {
			settled[j] = yes > no
		}
	}
	return settled
}

func trainChunker(ctx context.Context, sentences []*sentence) (*chunker, error) {
	learner, err := expgrad.NewLearner(expgrad.Options{Kernel: loglinear.Kernel{Degree: 2, Normalize: true}, Stiffness: 0.03, Skip: 0.02})
	if err != nil {
		return nil, err
	}
	c, corpus := &chunker{settled: settledJunctions(sentences)}, newShuffled(sentences)
	var f features
	for range chunkerEpochs {
		err := corpus.each(ctx, func(s *sentence) error {
			for k, starts := range s.places {
				if _, ok := c.settled[junction(s.Morphemes, k)]; ok {
					continue
				}
				if err := learner.Update(loglinear.Example{Features: boundary(&f, s.Morphemes, k), Correct: int(bit(starts))}); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	c.weights, err = learner.Averaged().ExpandTop(chunkerConjunctions)
	return c, err
}
