package main

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/internal/cli"
)

// sample is a CaboCha lattice of sentences written for this project, with
// model-labelled bunsetsu and heads.
//
//go:embed sample.cabocha
var sample string

// ambiguous is MeCab's output for "the policeman, by bicycle, chased the thief who
// fled": either of them may be on the bicycle.
const ambiguous = `警官	名詞,普通名詞,*,*,警官
は	助詞,副助詞,*,*,は
自転車	名詞,普通名詞,*,*,自転車
で	助詞,格助詞,*,*,で
逃げる	動詞,*,母音動詞,基本形,逃げる
若い	形容詞,*,イ形容詞アウオ段,基本形,若い
泥棒	名詞,普通名詞,*,*,泥棒
を	助詞,格助詞,*,*,を
追った	動詞,*,子音動詞ワ行,タ形,追う
。	特殊,句点,*,*,。
EOS
`

func demo(c *cli.Call) error {
	if err := c.Parse(cli.Nothing); err != nil {
		return err
	}
	sentences, err := cli.Collect(readSentences(strings.NewReader(sample+ambiguous), corpus.Options{Name: "sample"}))
	if err != nil {
		return err
	}
	last := len(sentences) - 1
	cautious := defaultSettings
	cautious.stiffness = 4 // so few sentences do not justify confidence
	m, err := fit(c, cautious, sentences[:last], nil)
	if err != nil {
		return err
	}
	p, s := m.newParser(), sentences[last]
	s.Bunsetsu = p.chunk(nil, s.Morphemes)
	partial, _ := appendDrawings(nil, s, []tree{*p.stageOne(s.Morphemes, s.Bunsetsu)}, false)
	best, _ := appendDrawings(nil, s, p.stageTwo(2), true)
	fmt.Fprintf(c.Stdout, "Trained on %d model-labelled sentences. Who rides the bicycle in %s\n\n", last, s.Text())
	fmt.Fprintf(c.Stdout, "Stage one attaches the arcs that it is sure of:\n\n%sStage two ranks the ways to finish:\n\n%s", partial, best)
	return nil
}
