package main

import (
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
)

// A phrase is what the templates know of a bunsetsu.
type phrase struct {
	words []knp.Morpheme
	// core is the content word or its last nominal suffix, or the noun before a light verb.
	first, content, core, function *knp.Morpheme

	lemma, tag value // of the core
	lastChar   value // of the core; in a compound it often names the class
	script     value // of the core
	firstWord  value
	ending     value // the function word if it is a particle, else its inflection
	particles  value // all the function words
	mark       value // the ending and any comma
	shape      value // the mark and the kind
	kind       kind
	chars      uint64 // a bit for each character of the content words, but hiragana
	length     int    // of the content, in words

	comma, period, topic bool
	opens, closes        int // brackets
}

// A kind is the set of things that a phrase can be the head of.
type kind uint8

const (
	nominal kind = 1 << iota
	verbal
	adjectival
	copular

	predicate = verbal | adjectival | copular
)

func (p *phrase) isPredicate() bool { return p.kind&predicate != 0 }

func (p *phrase) analyse(words []knp.Morpheme) {
	c, f := bunsetsu.Words(words)
	*p = phrase{words: words, content: &words[c], core: &words[c], function: &words[f]}
	for k := range words {
		p.addWord(k, c)
	}
	if p.first == nil {
		p.first = p.content
	}
	if c > 0 && p.core.POS == "動詞" && words[c-1].POS == "名詞" { // a noun and a light verb
		p.core = &words[c-1]
	}
	last, _ := utf8.DecodeLastRuneInString(p.core.Lemma)
	p.lemma, p.tag, p.firstWord = text(p.core.Lemma), tagOf(p.core).with(bit(p.kind&verbal != 0)), text(p.first.Lemma)
	p.lastChar, p.script = value(last), scriptOf(last)
	switch w := p.function; {
	case w.POS == "助詞":
		p.ending, p.topic = text(w.Surface).with(text(w.SubPOS)), w.Surface == "は"
	case inflected(w):
		p.ending = text(w.ConjForm)
	default:
		p.ending = tagOf(w)
	}
	p.mark = p.ending.with(bit(p.comma))
	p.shape = p.mark.with(value(p.kind))
}

func (p *phrase) addWord(k, content int) {
	w := &p.words[k]
	role := bunsetsu.RoleOf(w)
	if role == bunsetsu.Symbol {
		p.addSymbol(w)
		return
	}
	if p.first == nil {
		p.first = w
	}
	switch {
	case k > content && (role != bunsetsu.Affix || !strings.HasPrefix(w.SubPOS, "名詞")):
		p.particles = p.particles.with(text(w.Lemma))
	case role != bunsetsu.Function:
		if k > content {
			p.core = w
		}
		p.length++
		for _, r := range w.Surface {
			if r < 'ぁ' || r > 'ゖ' {
				p.chars |= 1 << (uint32(r) * 0x9e3779b1 >> 26)
			}
		}
	}
	// A predicate before a formal noun, as in 読むのが, still takes arguments.
	if kind := kindOf(w); k >= content || kind&predicate != 0 && (p.words[k+1].SubPOS == "形式名詞" || p.kind != 0) {
		p.kind |= kind
	}
}

func (p *phrase) addSymbol(w *knp.Morpheme) {
	switch w.SubPOS {
	case "読点":
		p.comma = true
	case "句点":
		p.period = true
	case "括弧始", "括弧開":
		p.opens++
	case "括弧終", "括弧閉":
		p.closes++
	}
}

// likeness scores how well two phrases would do as conjuncts.
func likeness(a, b *phrase) int {
	bothNominal := a.kind&b.kind&nominal != 0
	if a.isPredicate() != b.isPredicate() && !bothNominal {
		return 0
	}
	n := 1 + bit(a.tag == b.tag) + bit(a.script == b.script) + bit(a.firstWord == b.firstWord) +
		2*bit(a.lemma == b.lemma) + 2*bit(bothNominal && a.lastChar == b.lastChar)
	return int(n) + min(bits.OnesCount64(a.chars&b.chars), 2)
}

func kindOf(w *knp.Morpheme) kind {
	switch {
	case w.POS == "名詞" || w.POS == "代名詞" || strings.HasPrefix(w.SubPOS, "名詞"):
		return nominal
	case w.POS == "動詞" || strings.HasPrefix(w.SubPOS, "動詞"):
		return verbal
	case w.POS == "形容詞" || w.POS == "形状詞" || strings.HasPrefix(w.SubPOS, "形容詞"):
		return adjectival
	case w.POS == "判定詞" || w.POS == "助動詞" && (w.Lemma == "だ" || w.Lemma == "です"):
		return copular
	}
	return 0
}

func inflected(w *knp.Morpheme) bool { return w.ConjForm != "*" && w.ConjForm != "" }

func tagOf(w *knp.Morpheme) value { return text(w.POS).with(text(w.SubPOS)) }

// scriptOf tells apart hiragana, katakana, kanji, and letters or digits.
func scriptOf(r rune) value { return bucket(int(r), 'ぁ', 'ァ', '㐀', '！') % 4 }
