package main

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/counts"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/casedep/internal/cases"
	"github.com/suitei-nlp/suitei/examples/casedep/internal/syntax"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
)

// A record is a sentence of a parsed corpus, or else a row of a table of frames.
type record struct {
	sentence *knp.Sentence
	row      cases.Row
}

// readRecords tells the format of r from its content.
func readRecords(r io.Reader, opts corpus.Options) iter.Seq2[record, error] {
	format, r, err := corpus.Detect(r, opts)
	if err != nil {
		return failure[record](err)
	}
	if format == corpus.Table {
		return readTable(r, opts)
	}
	return func(yield func(record, error) bool) {
		for s, err := range readFormat(format, r, opts) {
			if !yield(record{sentence: s}, err) {
				return
			}
		}
	}
}

func readSentences(r io.Reader, opts corpus.Options) iter.Seq2[*knp.Sentence, error] {
	format, r, err := corpus.Detect(r, opts)
	if err != nil {
		return failure[*knp.Sentence](err)
	}
	return readFormat(format, r, opts)
}

func readFormat(format corpus.Format, r io.Reader, opts corpus.Options) iter.Seq2[*knp.Sentence, error] {
	switch format {
	case corpus.KNP, corpus.Table: // the latter is empty, or the reader will say what is wrong with it
		return checked(knp.NewReader(r, opts).All(), func(s *knp.Sentence) *knp.Sentence { return s }, opts.Name)
	case corpus.CaboCha:
		return checked(cabocha.NewReader(r, opts).All(), bunsetsu.FromLattice, opts.Name)
	}
	return failure[*knp.Sentence](&corpus.Error{File: opts.Name, Fatal: true, Err: fmt.Errorf("this is %v; want KNP or a CaboCha lattice", format)})
}

func failure[T any](err error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) { yield(*new(T), err) }
}

// checked converts sentences, and refuses those that cannot be parsed.
func checked[T any](sentences iter.Seq2[T, error], convert func(T) *knp.Sentence, file string) iter.Seq2[*knp.Sentence, error] {
	return func(yield func(*knp.Sentence, error) bool) {
		for original, err := range sentences {
			var s *knp.Sentence
			if err == nil {
				s = convert(original)
				err = checkSentence(s, file)
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func checkSentence(s *knp.Sentence, file string) error {
	switch {
	case len(s.Bunsetsu) == 0 && len(s.Morphemes) > 0:
		return &corpus.Error{File: file, Line: s.Line, Err: errors.New("the sentence is not divided into bunsetsu (lines that start with *)")}
	case len(s.Bunsetsu) > syntax.MaxPhrases:
		return &corpus.Error{File: file, Line: s.Line, Err: fmt.Errorf("the sentence has %d bunsetsu; the limit is %d", len(s.Bunsetsu), syntax.MaxPhrases)}
	}
	return nil
}

// readTable reads rows of a verb, its particles with spaces or + between, and a count.
func readTable(r io.Reader, opts corpus.Options) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		table := counts.NewReader(r, opts)
		for row, err := range table.All() {
			particles := strings.FieldsFunc(row.Target, func(r rune) bool { return strings.ContainsRune(" \t\r\n　+,、", r) })
			frame := cases.Row{Verb: row.History, Particles: particles, Count: row.Count}
			if err == nil {
				if err = frame.Check(); err != nil {
					err = &corpus.Error{File: opts.Name, Line: table.Line(), Err: err}
				}
			}
			if !yield(record{row: frame}, err) {
				return
			}
		}
	}
}
