package main

import (
	_ "embed"
	"fmt"
	"io"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/internal/cli"
)

// sample was written for this project and is model-labelled, in JUMAN's scheme.
//
//go:embed sample.mecab
var sample string

func demo(c *cli.Call) error {
	if err := c.Parse(cli.Nothing); err != nil {
		return err
	}
	sentences, err := readAll(strings.NewReader(sample))
	if err != nil {
		return err
	}
	m, err := trainOn(sentences)
	if err != nil {
		return err
	}
	fmt.Fprintf(c.Stdout, "Trained on %d model-labelled sentences. These two are new, and ペンギン is unknown:\n\n", len(sentences))
	work := m.workers(false, 1)()
	for _, line := range []string{"ペンギンが庭で魚を食べた。", "姉は先生で、町の学校に行く。"} {
		out, err := work(nil, line)
		if err != nil {
			return err
		}
		c.Stdout.Write(out)
	}
	fmt.Fprint(c.Stdout, "\nThe second で is the copula, because of the comma after it:\n\n")
	return m.explain(c.Stdout, "で/判定詞", "、")
}

func readAll(r io.Reader) ([]sentence, error) { return cli.Collect(readSentences(r, corpus.Options{})) }

// trainOn trains with the default settings and no lexicon.
func trainOn(sentences []sentence) (*model, error) {
	counts := newCounts()
	for _, s := range sentences {
		counts.addSentence(s)
	}
	v, err := counts.vocabulary(0)
	if err != nil {
		return nil, err
	}
	return v.estimate(settings{defaultMethod, defaultContexts})
}
