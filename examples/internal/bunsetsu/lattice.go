package bunsetsu

import (
	"cmp"
	"slices"

	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/corpus/mecab"
)

// The least numbers of columns in a known word's feature. Jumandic has fewer.
const (
	ipadicColumns = 9
	unidicColumns = 17
)

// FromLattice returns s as a KNP sentence. It keeps the tags of jumandic, IPADIC
// or UniDic as they are, and makes each bunsetsu one basic phrase.
func FromLattice(s *cabocha.Sentence) *knp.Sentence {
	out := &knp.Sentence{Comments: s.Comments, Line: s.Line}
	features, widest := make([][]string, len(s.Tokens)), 0
	for i, t := range s.Tokens {
		features[i] = mecab.SplitFeature(nil, t.Feature)
		widest = max(widest, len(features[i]))
	}
	for i, t := range s.Tokens {
		out.Morphemes = append(out.Morphemes, morpheme(t.Surface, features[i], widest))
	}
	for _, c := range s.Bunsetsu {
		out.Bunsetsu = append(out.Bunsetsu, knp.Chunk{Start: c.Start, End: c.End, Head: c.Head})
	}
	out.Phrases = slices.Clone(out.Bunsetsu)
	return out
}

// morpheme goes by the widest feature of the sentence, since an unknown word has fewer columns.
func morpheme(surface string, feature []string, widest int) knp.Morpheme {
	column := func(i int, absent string) string {
		if i >= len(feature) || feature[i] == "*" {
			return absent
		}
		return cmp.Or(feature[i], absent)
	}
	form, lemma, reading := 3, 4, 5
	if widest >= unidicColumns {
		form, lemma, reading = 5, 7, 6
	} else if widest >= ipadicColumns {
		form, lemma, reading = 5, 6, 7
	}
	return knp.Morpheme{
		Surface: surface, Reading: column(reading, surface), Lemma: column(lemma, surface),
		POS: column(0, "*"), SubPOS: column(1, "*"), ConjType: column(form-1, "*"), ConjForm: column(form, "*"), Info: "NIL",
	}
}
