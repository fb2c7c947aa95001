package main

import (
	"iter"
	"math"

	"github.com/suitei-nlp/suitei/internal/cli"
)

const (
	defaultContexts = 2000
	maxContexts     = 8192 // a matrix of 128 MiB
)

// trainingFlags are those that train and compare share.
type trainingFlags struct {
	lexicons *[]string
	contexts *int
	unknown  *float64
}

func declareTrainingFlags(c *cli.Call) trainingFlags {
	return trainingFlags{
		lexicons: c.ListFlag("lexicon", "a `file` of words to add without counts: MeCab CSV, or a corpus"),
		contexts: c.Flags.Int("contexts", defaultContexts, "most context ids on each side of the nested methods' matrix; 0 for no limit and no matrix, which is slower"),
		unknown:  c.Flags.Float64("unknown", 0, "`weight` of unknown words (default 1, or 0.01 with a lexicon drawn from running text)"),
	}
}

func (f trainingFlags) check() error {
	if *f.contexts < 0 || *f.contexts > maxContexts {
		return cli.Usagef("-contexts is %d; it must be from 1 to %d, or 0 for no limit", *f.contexts, maxContexts)
	}
	if !(*f.unknown >= 0) || math.IsInf(*f.unknown, 1) {
		return cli.Usagef("-unknown is %v; it must be a positive number", *f.unknown)
	}
	return nil
}

// learn reads the corpus and the lexicons.
func (f trainingFlags) learn(c *cli.Call, sentences iter.Seq2[sentence, error]) (*vocabulary, error) {
	bar := c.Progress("reading", 0)
	defer bar.Done()
	counts := newCounts()
	for s, err := range sentences {
		if err != nil {
			return nil, err
		}
		if counts.addSentence(s); len(counts.texts)%1000 == 0 {
			bar.Set(len(counts.texts))
		}
	}
	seen := len(counts.words)
	if err := counts.readLexicons(c, *f.lexicons); err != nil {
		return nil, err
	}
	v, err := counts.vocabulary(*f.unknown)
	if err != nil {
		return nil, err
	}
	bar.Done()
	c.Logf("%d sentences, %d tokens, %d tags; %d words seen, %d only in a lexicon",
		len(counts.texts), counts.tokens, len(counts.tags)-1, seen-1, len(counts.words)-seen)
	return v, c.Context.Err()
}

func train(c *cli.Call) error {
	path, flags := c.ModelFlag(), declareTrainingFlags(c)
	method := c.ChoiceFlag("method", "the estimator of connections", methods...)
	if err := c.Parse(cli.Files); err != nil {
		return err
	}
	if err := flags.check(); err != nil {
		return err
	}
	if err := c.CheckModelPath(*path); err != nil {
		return err
	}
	v, err := flags.learn(c, cli.Records(c, readSentences))
	if err != nil {
		return err
	}
	m, err := v.estimate(settings{*method, *flags.contexts})
	if err != nil {
		return err
	}
	if err := c.Context.Err(); err != nil {
		return err
	}
	if err := cli.Save(*path, m.save); err != nil {
		return err
	}
	rights, lefts := m.size()
	c.Logf("saved %s: method %s, %d × %d contexts", *path, *method, rights, lefts)
	return nil
}
