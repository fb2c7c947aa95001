package main

import (
	"cmp"
	"strings"

	"github.com/suitei-nlp/suitei/corpus/mecab"
)

// absent fills a column that does not apply.
const absent = "*"

// blanks are never part of a word's edge, and connect nothing: the words on either
// side of them are neighbours. U+3000 is not one of them; it is a word.
const blanks = " \t"

// A tag is a word's grammatical class.
type tag struct{ pos, subPOS, conjType, conjForm string }

func (t tag) inflects() bool { return t.conjForm != absent }

func (t tag) feature() string { return mecab.JoinFeature(t.pos, t.subPOS, t.conjType, t.conjForm) }

// A word is known by its surface and tag.
type word struct {
	surface string
	tag
	lemma, reading string
}

// A token is a word at a place in a text.
type token struct {
	word
	begin int
}

// A sentence is raw text with its analysis.
type sentence struct {
	text   string
	tokens []token
}

// sentenceBuilder makes a sentence from words as a corpus spells them.
type sentenceBuilder struct {
	text   strings.Builder
	tokens []token
}

func (b *sentenceBuilder) add(w word) {
	begin := b.text.Len() + len(w.surface) - len(strings.TrimLeft(w.surface, blanks))
	b.text.WriteString(w.surface)
	if w = w.tidied(); w.surface != "" {
		b.tokens = append(b.tokens, token{w, begin})
	}
}

func (b *sentenceBuilder) sentence() sentence { return sentence{b.text.String(), b.tokens} }

func (w word) tidied() word {
	w.surface = strings.Trim(w.surface, blanks)
	for _, column := range []*string{&w.pos, &w.subPOS, &w.conjType, &w.conjForm, &w.lemma, &w.reading} {
		*column = cmp.Or(*column, absent)
	}
	return w
}
