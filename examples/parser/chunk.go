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

// chunk groups words into bunsetsu, in the storage of chunks.
func (p *parser) chunk(chunks []knp.Chunk, words []knp.Morpheme) []knp.Chunk {
	chunks = chunks[:0]
	for k := range words {
		if k == 0 || p.boundaries.Score(boundary(&p.features, words, k)) > 0 {
			chunks = append(chunks, knp.Chunk{Start: k})
		}
		chunks[len(chunks)-1].End = k + 1
	}
	return chunks
}

// trainChunker learns whether a bunsetsu starts at a word.
func trainChunker(ctx context.Context, corpus *shuffled) (*loglinear.Model, error) {
	learner, err := expgrad.NewLearner(expgrad.Options{Kernel: loglinear.Kernel{Degree: 2, Normalize: true}, Stiffness: 0.03, Skip: 0.02})
	if err != nil {
		return nil, err
	}
	var f features
	for range chunkerEpochs {
		err := corpus.each(ctx, func(s *sentence) error {
			for _, c := range s.Bunsetsu {
				for k := max(c.Start, 1); k < c.End; k++ {
					e := loglinear.Example{Features: boundary(&f, s.Morphemes, k), Correct: int(bit(k == c.Start))}
					if err := learner.Update(e); err != nil {
						return err
					}
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return learner.Averaged().ExpandTop(chunkerConjunctions)
}
