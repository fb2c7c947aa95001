package main

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/conllu"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/corpus/mecab"
)

// readSentences reads a tagged corpus, telling its format from its content.
func readSentences(r io.Reader, opts corpus.Options) iter.Seq2[sentence, error] {
	format, r, err := corpus.Detect(r, opts)
	if err != nil {
		return func(yield func(sentence, error) bool) { yield(sentence{}, err) }
	}
	return readFormat(format, r, opts)
}

func readFormat(format corpus.Format, r io.Reader, opts corpus.Options) iter.Seq2[sentence, error] {
	var columns featureColumns
	switch format {
	case corpus.KNP:
		return convert(knp.NewReader(r, opts).ReadInto, fromKNP)
	case corpus.CoNLLU:
		return convert(conllu.NewReader(r, opts).ReadInto, fromCoNLLU)
	case corpus.MeCab:
		return convert(mecab.NewReader(r, opts).ReadInto, func(s *mecab.Sentence) sentence { return columns.sentence(s.Tokens) })
	case corpus.CaboCha:
		return convert(cabocha.NewReader(r, opts).ReadInto, func(s *cabocha.Sentence) sentence { return columns.sentence(s.Tokens) })
	}
	return func(yield func(sentence, error) bool) {
		yield(sentence{}, &corpus.Error{File: opts.Name, Fatal: true,
			Err: errors.New("no tagged sentences: want KNP, MeCab output or CoNLL-U")})
	}
}

// convert yields the sentences of a reader that have a word.
func convert[T any](readInto func(*T) error, from func(*T) sentence) iter.Seq2[sentence, error] {
	return func(yield func(sentence, error) bool) {
		var record T
		for {
			err := readInto(&record)
			if errors.Is(err, io.EOF) || err != nil && (!yield(sentence{}, err) || !corpus.Skippable(err)) {
				return
			}
			if err != nil {
				continue
			}
			if s := from(&record); len(s.tokens) > 0 && !yield(s, nil) {
				return
			}
		}
	}
}

func fromKNP(s *knp.Sentence) sentence {
	b := sentenceBuilder{tokens: make([]token, 0, len(s.Morphemes))}
	for i := range s.Morphemes {
		m := &s.Morphemes[i]
		b.add(word{m.Surface, tag{m.POS, m.SubPOS, m.ConjType, m.ConjForm}, m.Lemma, m.Reading})
	}
	return b.sentence()
}

// fromCoNLLU takes UPOS for the part of speech and XPOS for its subclass. A multiword
// token whose words do not spell it, as French "du", is one word with their tags joined.
func fromCoNLLU(s *conllu.Sentence) sentence {
	var b sentenceBuilder
	add := func(form string, words ...conllu.Word) {
		var pos, subPOS, lemma []string
		for _, w := range words {
			pos, subPOS, lemma = append(pos, w.UPOS), append(subPOS, w.XPOS), append(lemma, w.Lemma)
		}
		join := func(values []string) string {
			return strings.Join(slices.DeleteFunc(values, func(v string) bool { return v == "_" }), "+")
		}
		b.add(word{surface: form, tag: tag{pos: join(pos), subPOS: join(subPOS)}, lemma: join(lemma)})
	}
	multiwords := s.Multiwords
	for i := 0; i < len(s.Words); {
		whole, words := s.Words[i], s.Words[i:i+1]
		if len(multiwords) > 0 && multiwords[0].First == i+1 {
			whole, words = multiwords[0].Word, s.Words[i:multiwords[0].Last]
			multiwords = multiwords[1:]
		}
		var spelling strings.Builder
		for _, w := range words {
			spelling.WriteString(w.Form)
		}
		if spelling.String() == whole.Form {
			for _, w := range words {
				add(w.Form, w)
			}
		} else {
			add(whole.Form, words...)
		}
		i += len(words)
		if space, _ := whole.Misc.Lookup("SpaceAfter"); space != "No" && i < len(s.Words) {
			b.text.WriteByte(' ')
		}
	}
	return b.sentence()
}

// featureColumns reads the features of one MeCab file: jumandic's, or the wider
// ones of IPAdic and UniDic, whose levels 2 to 4 together make the subclass.
type featureColumns struct {
	fields []string
	wide   bool // remembered, as those two print fewer columns for an unknown word
}

const (
	ipadicColumns = 9
	unidicColumns = 17
)

func (c *featureColumns) word(surface, feature string) word {
	c.fields = mecab.SplitFeature(c.fields[:0], feature)
	width := len(c.fields)
	for len(c.fields) < ipadicColumns {
		c.fields = append(c.fields, absent)
	}
	f := c.fields
	if c.wide = c.wide || width >= ipadicColumns; !c.wide {
		return word{surface, tag{f[0], f[1], f[2], f[3]}, f[4], f[5]}
	}
	levels := slices.DeleteFunc(f[1:4], func(level string) bool { return level == absent || level == "" })
	w := word{surface, tag{f[0], strings.Join(levels, "-"), f[4], f[5]}, f[6], f[7]}
	if width >= unidicColumns {
		w.lemma, w.reading = w.reading, w.lemma
	}
	return w
}

func (c *featureColumns) sentence(tokens []mecab.Token) sentence {
	var b sentenceBuilder
	for _, t := range tokens {
		b.add(c.word(t.Surface, t.Feature))
	}
	return b.sentence()
}
