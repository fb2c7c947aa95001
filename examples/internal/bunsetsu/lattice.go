package bunsetsu

import (
	"slices"

	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/internal/input"
)

// FromLattice returns s as a KNP sentence. It keeps the tags of jumandic, IPADIC
// or UniDic as they are, and makes each bunsetsu one basic phrase.
func FromLattice(s *cabocha.Sentence) *knp.Sentence {
	out := &knp.Sentence{Comments: s.Comments, Line: s.Line}
	for _, t := range s.Tokens {
		out.Morphemes = append(out.Morphemes, input.Morpheme(t))
	}
	for _, c := range s.Bunsetsu {
		out.Bunsetsu = append(out.Bunsetsu, knp.Chunk{Start: c.Start, End: c.End, Head: c.Head})
	}
	out.Phrases = slices.Clone(out.Bunsetsu)
	return out
}
