package main

import (
	"slices"
	"strings"
)

// A character is what the analyser needs to know of one rune.
type character struct {
	word, pattern int32 // its codes in the two tries
	cost          int16 // in an unknown word
	script        script
	kind          kind
}

type kind uint8

const (
	plain kind = iota
	blank
	joiner // of digits
)

// characters describes runes. Those of the Basic Multilingual Plane go in a table
// when they are first met, so that a short input does not pay for them all.
type characters struct {
	*vocabulary
	slots     *[1 << 16]uint16 // into described
	described []character
	// By script and length: the state of the pattern trie before an ending, or 0.
	stems [scripts][maxLength + 1]int32
}

func newCharacters(v *vocabulary) *characters {
	c := &characters{vocabulary: v, slots: new([1 << 16]uint16), described: make([]character, 1)}
	for s := range scripts {
		for length := range c.stems[s] {
			state, ok := int32(0), true
			for _, r := range (pattern{script: s, length: length}).key() {
				if ok {
					state, ok = v.patterns.Next(state, v.patterns.Code(r))
				}
			}
			if ok {
				c.stems[s][length] = state
			}
		}
	}
	return c
}

// of describes a rune. The result is valid until the next call.
func (c *characters) of(r rune) *character {
	if r < 1<<16 && c.slots[uint16(r)] != 0 {
		return &c.described[c.slots[uint16(r)]]
	}
	return c.describe(r)
}

func (c *characters) describe(r rune) *character {
	s := scriptOf(r)
	ch := character{c.words.Code(r), c.patterns.Code(r), c.spelling.unseen[s], s, plain}
	if i, ok := slices.BinarySearch(c.spelling.runes, r); ok {
		ch.cost = c.spelling.costs[i]
	}
	if strings.ContainsRune(blanks, r) {
		ch.kind = blank
	} else if joinsDigits(r) {
		ch.kind = joiner
	}
	if r < 1<<16 { // the surrogates never come, so the slots suffice
		c.slots[uint16(r)], c.described = uint16(len(c.described)), append(c.described, ch)
	}
	c.described[0] = ch
	return &c.described[0]
}
