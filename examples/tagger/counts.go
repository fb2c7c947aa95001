package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// boundary is the word, tag and context of both ends of a sentence.
const boundary = 0

// counts is what training gathers from the corpora and the lexicons.
type counts struct {
	tags    []tag
	tagIDs  map[tag]int32
	words   []countedWord
	wordIDs map[wordKey]int32
	pairs   map[[2]int32]int32 // adjacent words
	texts   []string
	tokens  int
	// Tokens that end in a letter, and those of them that a letter follows at once.
	letterEnds, letterSplits int
}

type wordKey struct {
	surface string
	tag     int32
}

type countedWord struct {
	wordKey
	count   int32
	glosses []gloss
	listing listing
}

// A gloss is a lemma and reading that a word was seen with.
type gloss struct {
	lemma, reading string
	count          int32
}

func newCounts() *counts {
	c := &counts{tagIDs: map[tag]int32{}, wordIDs: map[wordKey]int32{}, pairs: map[[2]int32]int32{}}
	c.intern(word{tag: tag{"BOS/EOS", absent, absent, absent}})
	c.words[boundary].note(absent, absent)
	return c
}

func (c *counts) intern(w word) int32 {
	t, ok := c.tagIDs[w.tag]
	if !ok {
		own := tag{strings.Clone(w.pos), strings.Clone(w.subPOS), strings.Clone(w.conjType), strings.Clone(w.conjForm)}
		t = int32(len(c.tags))
		c.tagIDs[own], c.tags = t, append(c.tags, own)
	}
	id, ok := c.wordIDs[wordKey{w.surface, t}]
	if !ok {
		key := wordKey{strings.Clone(w.surface), t}
		id = int32(len(c.words))
		if len(c.words) == cap(c.words) { // append's gentler growth would copy a dictionary five times
			c.words = slices.Grow(c.words, len(c.words))
		}
		c.wordIDs[key], c.words = id, append(c.words, countedWord{wordKey: key})
	}
	return id
}

func (c *counts) addSentence(s sentence) {
	previous := int32(boundary)
	for _, t := range s.tokens {
		id := c.intern(t.word)
		c.words[id].count++
		c.words[id].note(t.lemma, t.reading)
		c.pairs[[2]int32{previous, id}]++
		previous = id
		c.noteEnd(t.surface, s.text[t.begin+len(t.surface):])
	}
	c.pairs[[2]int32{previous, boundary}]++
	c.words[boundary].count++
	c.texts, c.tokens = append(c.texts, s.text), c.tokens+len(s.tokens)
}

func (c *counts) noteEnd(surface, rest string) {
	if last, _ := utf8.DecodeLastRuneInString(surface); scriptOf(last) == letter {
		c.letterEnds++
		if next, _ := utf8.DecodeRuneInString(rest); scriptOf(next) == letter {
			c.letterSplits++
		}
	}
}

// maxGlosses keeps the tally of one word's glosses in constant time.
const maxGlosses = 16

func (w *countedWord) note(lemma, reading string) {
	for i := range w.glosses {
		if g := &w.glosses[i]; g.lemma == lemma && g.reading == reading {
			g.count++
			return
		}
	}
	if len(w.glosses) < maxGlosses {
		w.glosses = append(w.glosses, gloss{w.own(lemma), w.own(reading), 1})
	}
}

// own returns s without keeping the reader's buffer alive.
func (w *countedWord) own(s string) string {
	if s == w.surface {
		return w.surface
	}
	return strings.Clone(s)
}

// gloss returns the word's commonest lemma and reading.
func (w *countedWord) gloss() gloss {
	return slices.MaxFunc(w.glosses, func(a, b gloss) int { return cmp.Compare(a.count, b.count) })
}
