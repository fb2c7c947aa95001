package main

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// An unknown word is modelled on the training words that were seen once and are
// in no lexicon, since those are the ones a little less data would have left
// unknown. Its expected count under a tag is
//
//	count(tag, script, length, ending) · Π P(character | script)
//
// over the characters before the ending. The ending is the hiragana after the
// stem, or else the stem's last character if that is a common one, or else empty.

const (
	maxStem   = 4  // characters, in the scripts whose runs are cut
	maxLength = 12 // longer stems share one pattern
	maxTail   = 6  // characters

	maxGuesses  = 3    // tags for one pattern
	minShare    = 0.04 // of a pattern's count, for a tag to be guessed
	minEnding   = 3    // words that end in a character, for it to have its own pattern
	minTail     = 2    // likewise for an ending in hiragana
	endingPrior = 4    // the count that draws a last character's tags toward all words'

	// Loanwords are far from random strings of katakana, so that independent
	// characters overprice them; this power of each probability makes up for it.
	katakanaPower = 0.85

	// A lexicon drawn from running text is taken to hold nearly every word of the
	// text to be analysed, which the training corpus alone cannot tell us.
	completeLexiconWeight = 0.01
)

// A pattern is a class of unknown spellings.
type pattern struct {
	script script
	length int
	ending string
}

// key spells the pattern for a trie.
func (p pattern) key() string {
	return string([]byte{'A' + byte(p.script), 'a' + byte(p.length)}) + p.ending
}

func patternOfKey(key string) (p pattern, ok bool) {
	if len(key) < 2 {
		return p, false
	}
	p = pattern{script(key[0] - 'A'), int(key[1] - 'a'), key[2:]}
	return p, p.script < scripts && p.length <= maxLength
}

// A guess is a tag that a pattern may have, with its expected count.
type guess struct {
	tag   int32
	count float64
}

// spelling is a model of the characters of unknown words.
type spelling struct {
	runes  []rune
	costs  []int16 // by rune
	unseen []int16 // by script
	// The cost of ending a word between two letters, which in a language written
	// with spaces is rare, though most short strings are words.
	split int16
}

// guessPatterns returns the guesses for each pattern, by key, and the model of characters.
func (c *counts) guessPatterns() (map[string][]guess, spelling) {
	seen := map[pattern]map[int32]float64{}
	note := func(p pattern, tag int32, count float64) {
		if seen[p] == nil {
			seen[p] = map[int32]float64{}
		}
		seen[p][tag] += count
	}
	letters := characterCounts{counts: map[rune]float64{}}
	byScript := make([]map[int32]float64, scripts)
	for s := range byScript {
		byScript[s] = map[int32]float64{}
	}
	for i := 1; i < len(c.words); i++ {
		w := &c.words[i]
		if w.count == 0 {
			continue
		}
		s := shapeOf(w.surface)
		letters.add(s)
		// Every word has a faint voice, so that a tiny corpus still has guesses.
		byScript[s.script][w.tag] += 1e-6
		if w.count > 1 || w.listing.listed() || !s.guessable() {
			continue
		}
		p := pattern{s.script, min(s.length, maxLength), s.tail}
		if note(p, w.tag, 1); s.tail == "" {
			byScript[s.script][w.tag]++
			last, _ := utf8.DecodeLastRuneInString(s.stem)
			p.ending = string(last)
			note(p, w.tag, 1)
		}
	}

	// Whatever the data, any character can be a word, and so can any whole run.
	for s := range scripts {
		tags := byScript[s]
		if len(tags) == 0 {
			tags = map[int32]float64{c.mostVariedTag(): 1}
		}
		all := sortedGuesses(tags)
		for length := 1; length == 1 || s.wholeRun() && length <= maxLength; length++ {
			for _, g := range all {
				note(pattern{s, length, ""}, g.tag, 0.5*g.count/total(all))
			}
		}
	}

	guesses := map[string][]guess{}
	for p, tags := range seen {
		all := sortedGuesses(tags)
		last, _ := utf8.DecodeRuneInString(p.ending)
		switch {
		case p.ending != "" && scriptOf(last) == p.script:
			if total(all) < minEnding {
				continue
			}
			all = smoothEnding(tags, sortedGuesses(seen[pattern{p.script, p.length, ""}]), letters.prob(last))
		case p.ending != "" && total(all) < minTail:
			continue
		}
		floor := minShare * total(all)
		all = slices.DeleteFunc(all[:min(len(all), maxGuesses)], func(g guess) bool { return g.count < min(floor, all[0].count) })
		guesses[p.key()] = all
	}
	spelling := letters.spelling()
	spelling.split = costOf(float64(c.letterSplits+1) / float64(c.letterEnds+1))
	return guesses, spelling
}

// guessable reports whether the analyser would propose a word of this shape.
func (s shape) guessable() bool {
	switch {
	case s.length > maxStem && !s.script.wholeRun():
		return false
	case s.tail == "":
		return true
	}
	return (s.script == kanji || s.script == katakana) && utf8.RuneCountInString(s.tail) <= maxTail &&
		!strings.ContainsFunc(s.tail, func(r rune) bool { return scriptOf(r) != hiragana })
}

// smoothEnding draws the tags seen with a last character toward those of all
// words of that length, given the character's own probability.
func smoothEnding(seen map[int32]float64, general []guess, prob float64) []guess {
	smoothed := map[int32]float64{}
	for _, g := range general {
		expected := g.count * prob
		smoothed[g.tag] = expected * (seen[g.tag] + endingPrior) / (expected + endingPrior)
	}
	return sortedGuesses(smoothed)
}

func sortedGuesses(tags map[int32]float64) []guess {
	var all []guess
	for tag, count := range tags {
		all = append(all, guess{tag, count})
	}
	slices.SortFunc(all, func(a, b guess) int { return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.tag, b.tag)) })
	return all
}

func total(all []guess) (sum float64) {
	for _, g := range all {
		sum += g.count
	}
	return sum
}

// mostVariedTag returns the tag that the most training words have.
func (c *counts) mostVariedTag() int32 {
	words := map[int32]float64{}
	for _, w := range c.words[1:] {
		words[w.tag] += float64(min(w.count, 1))
	}
	return sortedGuesses(words)[0].tag
}

// characterCounts counts the characters of stems, once per distinct word.
type characterCounts struct {
	counts map[rune]float64
	totals [scripts]float64
}

// alphabetSizes are rough numbers of characters in use, for add-half smoothing.
var alphabetSizes = [scripts]float64{symbol: 500, kanji: 6000, hiragana: 90, katakana: 150, letter: 200, digit: 20}

func (c *characterCounts) add(s shape) {
	for _, r := range s.stem {
		c.counts[r]++
		c.totals[scriptOf(r)]++
	}
}

func (c *characterCounts) share(count float64, s script) float64 {
	p := (count + 0.5) / (c.totals[s] + 0.5*alphabetSizes[s])
	if s == katakana {
		return math.Pow(p, katakanaPower)
	}
	return p
}

func (c *characterCounts) prob(r rune) float64 { return c.share(c.counts[r], scriptOf(r)) }

func (c *characterCounts) spelling() spelling {
	s := spelling{runes: slices.Sorted(maps.Keys(c.counts))}
	for _, r := range s.runes {
		s.costs = append(s.costs, costOf(c.prob(r)))
	}
	for kind := range scripts {
		s.unseen = append(s.unseen, costOf(c.share(0, kind)))
	}
	return s
}
