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
	"github.com/suitei-nlp/suitei/examples/internal/input"
)

// readSentences reads a tagged corpus, telling its format from its content.
func readSentences(r io.Reader, opts corpus.Options) iter.Seq2[sentence, error] {
	return input.Detected(r, opts, readFormat)
}

func readFormat(format corpus.Format, r io.Reader, opts corpus.Options) iter.Seq2[sentence, error] {
	switch format {
	case corpus.KNP:
		return convert(knp.NewReader(r, opts).ReadInto, fromKNP)
	case corpus.CoNLLU:
		return convert(conllu.NewReader(r, opts).ReadInto, fromCoNLLU)
	case corpus.MeCab:
		return convert(mecab.NewReader(r, opts).ReadInto, func(s *mecab.Sentence) sentence { return fromTokens(s.Tokens) })
	case corpus.CaboCha:
		return convert(cabocha.NewReader(r, opts).ReadInto, func(s *cabocha.Sentence) sentence { return fromTokens(s.Tokens) })
	}
	return input.Refuse[sentence](r, opts, "no tagged sentences: want KNP, MeCab output or CoNLL-U")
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

// wordOf joins the levels of IPAdic's and UniDic's subclasses into one.
func wordOf(surface, feature string) word {
	c := input.ColumnsOf(feature)
	levels := slices.DeleteFunc(c.Subclasses[:], func(level string) bool { return level == absent })
	return word{surface, tag{c.POS, strings.Join(levels, "-"), c.ConjType, c.ConjForm}, c.Lemma, c.Reading}
}

func fromTokens(tokens []mecab.Token) sentence {
	var b sentenceBuilder
	for _, t := range tokens {
		b.add(wordOf(t.Surface, t.Feature))
	}
	return b.sentence()
}
