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
)

// A record is a sentence of a parsed corpus, or else a row of a table of frames.
type record struct {
	sentence *knp.Sentence
	row      cases.Row
}

// readRecords tells the format of r from its content.
func readRecords(r io.Reader, opts corpus.Options) iter.Seq2[record, error] {
	format, r, err := corpus.Detect(r, opts)
	if err == nil && format == corpus.Table {
		return readTable(r, opts)
	}
	return func(yield func(record, error) bool) {
		for s, err := range readFormat(format, r, opts, err) {
			if !yield(record{sentence: s}, err) {
				return
			}
		}
	}
}

func readSentences(r io.Reader, opts corpus.Options) iter.Seq2[*knp.Sentence, error] {
	format, r, err := corpus.Detect(r, opts)
	return readFormat(format, r, opts, err)
}

func readFormat(format corpus.Format, r io.Reader, opts corpus.Options, err error) iter.Seq2[*knp.Sentence, error] {
	return func(yield func(*knp.Sentence, error) bool) {
		check := func(s *knp.Sentence, err error) bool {
			if err == nil {
				err = checkSentence(s, opts.Name)
			}
			return yield(s, err)
		}
		switch {
		case err != nil:
			yield(nil, err)
		case format == corpus.CaboCha:
			for s, err := range cabocha.NewReader(r, opts).All() {
				if !check(fromCaboCha(s), err) {
					return
				}
			}
		case format == corpus.KNP || format == corpus.Table: // an empty file, or one for the reader to find fault with
			knp.NewReader(r, opts).All()(check)
		default:
			yield(nil, &corpus.Error{File: opts.Name, Fatal: true, Err: fmt.Errorf("this is %v; want KNP or a CaboCha lattice", format)})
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
			particles := strings.FieldsFunc(row.Target, func(r rune) bool { return strings.ContainsRune(" \t　+,、", r) })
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
