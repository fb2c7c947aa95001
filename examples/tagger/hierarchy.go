package main

import (
	"errors"
	"unicode/utf8"

	"github.com/suitei-nlp/suitei/corpus/mecab"
)

var errDamagedLexicon = errors.New("the model's lexicon is damaged; train it again")

// A hierarchy places each entry in two trees: one for what it says about the next
// word, and one for what it asks of the previous word.
type hierarchy struct {
	*vocabulary
	published bool     // the paper's three levels
	surfaces  []string // by entry
	kinds     []string // by entry
	ambiguous []bool   // by entry
}

func (v *vocabulary) hierarchy(method string) (*hierarchy, error) {
	surfaces, ok := v.words.Keys()
	patterns, alsoOK := v.patterns.Keys()
	if !ok || !alsoOK {
		return nil, errDamagedLexicon
	}
	n := len(v.tagOf)
	h := &hierarchy{v, method == published, make([]string, n), make([]string, n), make([]bool, n)}
	for key, surface := range surfaces {
		last, size := utf8.DecodeLastRuneInString(surface)
		single := size == len(surface)
		from, to := v.words.entries(int32(key))
		_, candidates := v.words.candidates(int32(key))
		for e := from; e < to; e++ {
			h.surfaces[e], h.kinds[e] = surface, kindOf(scriptOf(last), single)
			h.ambiguous[e] = e < candidates && (single || candidates-from > 1)
		}
	}
	for key, spelled := range patterns {
		p, ok := patternOfKey(spelled)
		if !ok {
			return nil, errDamagedLexicon
		}
		if last, _ := utf8.DecodeLastRuneInString(p.ending); p.ending != "" {
			p.script = scriptOf(last)
		}
		for e, to := v.patterns.entries(int32(key)); e < to; e++ {
			h.kinds[e] = kindOf(p.script, p.length == 1)
		}
	}
	return h, nil
}

// Keys that end the paths of entries with no level of their own.
const (
	unseen = "(unseen)"
	pooled = "(uncommon)"
)

// A word seen no more often than this needs a context of its own only if the
// analyser may have to choose against it: if its surface is ambiguous or is one
// character. Pooling the others spends the context ids where they decide.
const pooledCount = 50

// paths returns the entry as a history and as a target. What follows an inflected
// word depends first on its form, and what precedes it hardly does.
func (h *hierarchy) paths(entry int32) (history, target []string) {
	t, leaf := h.tags[h.tagOf[entry]], unseen
	switch count := h.counts[entry]; {
	case count == 0:
	case count <= pooledCount && !h.ambiguous[entry] && !h.published:
		leaf = pooled
	case t.inflects():
		leaf = h.surfaces[entry] + " (" + t.conjType + " " + t.conjForm + ")"
	default:
		leaf = h.surfaces[entry]
	}
	switch {
	case h.published:
		target = []string{t.pos, t.subPOS, leaf}
	case t.inflects():
		lemma := mecab.SplitFeature(nil, string(h.gloss(entry)))[0]
		return []string{t.conjForm, t.pos + "," + t.subPOS, lemma, leaf}, []string{t.pos, t.subPOS, lemma, leaf}
	default:
		target = []string{t.pos, t.subPOS, h.kinds[entry], leaf}
	}
	return target, target
}

// kindOf names the level between the subclass and a word that does not inflect.
func kindOf(last script, single bool) string {
	if last == kanji && single {
		return "one kanji"
	}
	return last.String()
}
