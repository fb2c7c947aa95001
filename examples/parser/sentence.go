package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/conllu"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
	"github.com/suitei-nlp/suitei/examples/internal/input"
)

// maxWords bounds a sentence, since stage two can take time in its square.
const maxWords = 2000

// A sentence is a KNP sentence, whatever the format that it came in. The original
// is kept, to be written back.
type sentence struct {
	knp.Sentence
	format  corpus.Format
	lattice cabocha.Sentence // CaboCha or MeCab
	ud      conllu.Sentence
}

// spare holds sentences that have been answered.
var spare = sync.Pool{New: func() any { return new(sentence) }}

// readSentences reads any of the formats, told apart by content.
func readSentences(r io.Reader, opts corpus.Options) iter.Seq2[*sentence, error] {
	return input.Detected(r, opts, readFormat)
}

func readFormat(format corpus.Format, r io.Reader, opts corpus.Options) iter.Seq2[*sentence, error] {
	if format == corpus.Table {
		return input.Refuse[*sentence](r, opts, "want KNP, a CaboCha lattice, MeCab's output or CoNLL-U; pass raw text through tagger predict or mecab first")
	}
	read := readerOf(format, r, opts)
	return func(yield func(*sentence, error) bool) {
		for {
			s := spare.Get().(*sentence)
			s.format = format
			err := read(s)
			if err == nil && len(s.Morphemes) > maxWords {
				err = s.errorf(opts, "the sentence has %d words, and the limit is %d; split it", len(s.Morphemes), maxWords)
			}
			if errors.Is(err, io.EOF) || !yield(s, err) || err != nil && !corpus.Skippable(err) {
				return
			}
		}
	}
}

// readGold is readSentences for sentences that must have bunsetsu.
func readGold(r io.Reader, opts corpus.Options) iter.Seq2[*sentence, error] {
	return func(yield func(*sentence, error) bool) {
		for s, err := range readSentences(r, opts) {
			if err == nil && len(s.Morphemes) > 0 && len(s.Bunsetsu) == 0 {
				err = s.errorf(opts, "the sentence has no bunsetsu; gold data needs lines of * in KNP and CaboCha, or BunsetuBILabel in CoNLL-U")
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func (s *sentence) errorf(opts corpus.Options, format string, args ...any) error {
	return &corpus.Error{File: opts.Name, Line: s.Line, Err: fmt.Errorf(format, args...)}
}

func readerOf(format corpus.Format, r io.Reader, opts corpus.Options) func(*sentence) error {
	switch format {
	case corpus.KNP:
		in := knp.NewReader(r, opts)
		return func(s *sentence) error { return in.ReadInto(&s.Sentence) }
	case corpus.CoNLLU:
		in := conllu.NewReader(r, opts)
		return func(s *sentence) error { return s.fromCoNLLU(in) }
	}
	in := cabocha.NewReader(r, opts)
	return func(s *sentence) error { return s.fromLattice(in) }
}

func (s *sentence) restart(comments []string, line int) {
	s.Sentence = knp.Sentence{Comments: append(s.Comments[:0], comments...), Morphemes: s.Morphemes[:0], Bunsetsu: s.Bunsetsu[:0], Line: line}
}

func (s *sentence) fromLattice(in *cabocha.Reader) error {
	if err := in.ReadInto(&s.lattice); err != nil {
		return err
	}
	s.restart(s.lattice.Comments, s.lattice.Line)
	for _, t := range s.lattice.Tokens {
		s.Morphemes = append(s.Morphemes, input.Morpheme(t))
	}
	for _, c := range s.lattice.Bunsetsu {
		s.Bunsetsu = append(s.Bunsetsu, knp.Chunk{Start: c.Start, End: c.End, Head: c.Head})
	}
	return nil
}

func (s *sentence) fromCoNLLU(in *conllu.Reader) error {
	if err := in.ReadInto(&s.ud); err != nil {
		return err
	}
	s.restart(s.ud.Comments, s.ud.Line)
	for i := range s.ud.Words {
		s.Morphemes = append(s.Morphemes, wordOfRow(&s.ud.Words[i]))
	}
	for _, c := range s.ud.Bunsetsu() {
		s.Bunsetsu = append(s.Bunsetsu, knp.Chunk{Start: c.Start, End: c.End, Head: c.Head})
	}
	return nil
}

// wordOfRow reads UniDic's tags from XPOS. They lack the form of an inflection,
// so the word's last character stands in for it.
func wordOfRow(row *conllu.Word) knp.Morpheme {
	w := knp.Morpheme{Surface: row.Form, Lemma: row.Lemma, POS: row.UPOS, ConjType: "*", ConjForm: "*"}
	if w.Lemma == "_" {
		w.Lemma = w.Surface
	}
	if row.XPOS != "_" {
		w.POS, w.SubPOS, _ = strings.Cut(row.XPOS, "-")
		w.SubPOS, _, _ = strings.Cut(w.SubPOS, "-")
	}
	w.SubPOS = cmp.Or(w.SubPOS, "*")
	if w.POS == "動詞" || w.POS == "形容詞" || w.POS == "助動詞" {
		_, size := utf8.DecodeLastRuneInString(w.Surface)
		w.ConjForm = w.Surface[len(w.Surface)-size:]
	}
	return w
}

func (s *sentence) wordsOf(i int) []knp.Morpheme {
	return s.Morphemes[s.Bunsetsu[i].Start:s.Bunsetsu[i].End]
}

func (s *sentence) textOf(i int) string { return bunsetsu.Text(s.wordsOf(i)) }
