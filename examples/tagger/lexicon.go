package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/internal/cli"
)

// A listing is what the lexicons say about a word.
type listing struct {
	attested bool  // a lexicon drawn from running text has it
	file     int32 // the first CSV file to have it, from 1; 0 for none
	cost     int32 // its lowest cost there
}

func (l listing) listed() bool { return l.attested || l.file > 0 }

func (w countedWord) onlyAttested() bool { return w.count == 0 && w.listing.attested }

// readLexicons adds the words of MeCab CSV files and of corpora, without counts.
func (c *counts) readLexicons(call *cli.Call, paths []string) error {
	file := int32(0)
	err := call.EachFile(paths, func(r io.Reader, opts corpus.Options) error {
		// So that a dictionary's whole source directory can be named.
		if name := filepath.Base(opts.Name); !slices.Contains(paths, opts.Name) && (filepath.Ext(name) == ".def" || name == "dicrc") {
			return nil
		}
		format, r, err := corpus.Detect(r, opts)
		if err != nil {
			return err
		}
		if file++; format == corpus.Table {
			return c.readCSV(call, mecab.NewLexiconReader(r, opts), file)
		}
		for s, err := range readFormat(format, r, opts) {
			if err != nil && call.Skip(err) != nil {
				return call.Skip(err)
			}
			for _, t := range s.tokens {
				w := &c.words[c.intern(t.word)]
				if w.listing.attested = true; w.count == 0 {
					w.note(t.lemma, t.reading)
				}
			}
		}
		return nil
	})
	c.attestWordList()
	return err
}

// attestWordList treats CSV rows as it does a corpus if they look like the words
// of one: a text shares most of its words with the training corpus, while a
// dictionary or a list of new terms shares few.
func (c *counts) attestWordList() {
	var rows, seen int
	for _, w := range c.words {
		if w.listing.file > 0 {
			rows, seen = rows+1, seen+int(min(w.count, 1))
		}
	}
	if 2*seen > rows {
		for i := range c.words {
			l := &c.words[i].listing
			l.attested = l.listed()
		}
	}
}

// readCSV passes over a few bad rows unasked, as stock dictionaries have some.
func (c *counts) readCSV(call *cli.Call, entries *mecab.LexiconReader, file int32) error {
	const goodRowsPerBad = 50
	var good, bad int
	var firstBad error
	for e, err := range entries.All() {
		if err != nil {
			if !corpus.Skippable(err) {
				return err
			}
			if call.Skip(err) != nil {
				if bad++; bad == 1 {
					firstBad = err
				}
			}
			continue
		}
		good++
		if w := wordOf(e.Surface, e.Feature).tidied(); w.surface != "" {
			c.words[c.intern(w)].list(w, file, int32(e.Cost))
		}
	}
	if bad*goodRowsPerBad > good {
		return fmt.Errorf("%w (%d of %d rows are bad; -skip-bad leaves them out)", firstBad, bad, good+bad)
	}
	if bad > 0 {
		call.Logf("bad lexicon rows skipped: %d; the first is %v", bad, firstBad)
	}
	return nil
}

// list records a CSV row. Of a word without counts, the cheapest row gives the gloss.
func (w *countedWord) list(row word, file, cost int32) {
	if w.listing.file == 0 {
		w.listing.file = file
	} else if cost >= w.listing.cost {
		return
	}
	if w.listing.cost = cost; w.count == 0 && !w.listing.attested {
		w.glosses = w.glosses[:0]
		w.note(row.lemma, row.reading)
	}
}
