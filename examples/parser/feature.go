package main

import (
	"math/bits"
	"slices"

	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/loglinear"
)

// A value stands for a string, a number or several of them: it is their hash.
// So a model needs no vocabulary, and parsing builds no strings. The hashes are
// part of the model format.
type value uint64

func (v value) with(w value) value {
	hi, lo := bits.Mul64(uint64(v)^0x6a09e667f3bcc909, 0x9e3779b97f4a7c15)
	return value(hi^lo) + w
}

func text(s string) value {
	v := value(len(s))
	for ; len(s) > 8; s = s[8:] {
		v = v.with(fourBytes(s) | fourBytes(s[4:])<<32)
	}
	switch n := len(s); {
	case n >= 4:
		return v.with(fourBytes(s) | fourBytes(s[n-4:])<<32)
	case n > 0:
		return v.with(value(s[0]) | value(s[n/2])<<8 | value(s[n-1])<<16)
	}
	return v
}

func fourBytes(s string) value {
	_ = s[3]
	return value(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

// bit is 1 if b holds, and otherwise 0.
func bit(b bool) value {
	if b {
		return 1
	}
	return 0
}

// bucket counts the bounds that n reaches.
func bucket(n int, bounds ...int) (v value) {
	for _, b := range bounds {
		v += bit(n >= b)
	}
	return v
}

// features collects the ids of a binary vector.
type features struct{ ids []uint32 }

// add appends the feature "name has the value v".
func (f *features) add(name string, v value) {
	f.ids = append(f.ids, uint32(text(name).with(v).with(0)))
}

// addIf appends the feature "name" if it holds.
func (f *features) addIf(name string, holds bool) {
	if holds {
		f.add(name, 1)
	}
}

// addNew is add for a template that may give the same value several times.
func (f *features) addNew(name string, v value) {
	f.add(name, v)
	if n := len(f.ids) - 1; slices.Contains(f.ids[:n], f.ids[n]) {
		f.ids = f.ids[:n]
	}
}

// templates turn a pair of bunsetsu into features. Those of one bunsetsu alone
// are computed once a sentence.
type templates struct {
	dependent, head func(f *features, s []phrase, i int)
	// pair may look at heads, which are -1 where still open. Between i and j
	// they are all known, in both stages.
	pair func(f *features, s []phrase, i, j int, heads []int)
}

// An extractor gives the vectors of one sentence at a time.
type extractor struct {
	templates
	phrases []phrase
	single  features // of each bunsetsu as a dependent, then as a head
	ends    []int    // where each of those lists ends, after a 0
}

func (x *extractor) reset(words []knp.Morpheme, chunks []knp.Chunk) {
	x.phrases = slices.Grow(x.phrases[:0], len(chunks))[:len(chunks)]
	for i, c := range chunks {
		x.phrases[i].analyse(words[c.Start:c.End])
	}
	x.single.ids, x.ends = x.single.ids[:0], append(x.ends[:0], 0)
	for i := range chunks {
		if i < len(chunks)-2 { // the last two have no choice of head
			x.dependent(&x.single, x.phrases, i)
		}
		x.ends = append(x.ends, len(x.single.ids))
		if i > 0 {
			x.head(&x.single, x.phrases, i)
		}
		x.ends = append(x.ends, len(x.single.ids))
	}
}

// vector returns the features of the arc i → j, in the storage of f.
func (x *extractor) vector(f *features, i, j int, heads []int) loglinear.Vector {
	f.ids = f.ids[:0]
	x.pair(f, x.phrases, i, j, heads)
	return x.complete(f, i, j)
}

// complete adds to the features of a pair those of its two bunsetsu.
func (x *extractor) complete(f *features, i, j int) loglinear.Vector {
	f.ids = append(f.ids, x.single.ids[x.ends[2*i]:x.ends[2*i+1]]...)
	f.ids = append(f.ids, x.single.ids[x.ends[2*j+1]:x.ends[2*j+2]]...)
	return loglinear.Vector{Index: f.ids}
}
