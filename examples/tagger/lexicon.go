package main

import (
	"io"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/examples/internal/input"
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
	err := input.EachLexicon(call, paths, func(r io.Reader, opts corpus.Options) error {
		format, r, err := corpus.Detect(r, opts)
		if err != nil {
			return err
		}
		if file++; format == corpus.Table {
			return input.Lexicon(call, r, opts, func(e mecab.Entry) error {
				if w := wordOf(e.Surface, e.Feature).tidied(); w.surface != "" {
					c.words[c.intern(w)].list(w, file, int32(e.Cost))
				}
				return nil
			})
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
