package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/cabocha"
	"github.com/suitei-nlp/suitei/corpus/conllu"
	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
)

// A writer appends a sentence with its trees. If ranked is set, each tree is
// marked with its rank and probability. It may change the sentence.
type writer func(out []byte, s *sentence, trees []tree, ranked bool) ([]byte, error)

var writers = map[string]writer{
	"same":    eachTree(appendSame),
	"cabocha": eachTree(appendLattice),
	"json":    appendJSON,
	"tree":    appendDrawings,
}

func rankComment(rank int, t *tree) string {
	return fmt.Sprintf("# parse = %d, probability %.6g", rank+1, math.Exp(t.logProb))
}

// eachTree makes a writer for a format that holds one tree to a sentence.
func eachTree(write func([]byte, *sentence, *tree) ([]byte, error)) writer {
	return func(out []byte, s *sentence, trees []tree, ranked bool) (_ []byte, err error) {
		comments := len(s.Comments)
		for k := 0; k < len(trees) && err == nil; k++ {
			if ranked {
				s.Comments = append(s.Comments[:comments], rankComment(k, &trees[k]))
			}
			out, err = write(out, s, &trees[k])
		}
		return out, err
	}
}

func appendSame(out []byte, s *sentence, t *tree) ([]byte, error) {
	switch s.format {
	case corpus.KNP:
		bunsetsu.SetHeads(&s.Sentence, t.heads)
		return s.AppendText(out)
	case corpus.CoNLLU:
		return appendCoNLLU(out, s, t)
	}
	return appendLattice(out, s, t)
}

// appendLattice gives each arc's probability as its score.
func appendLattice(out []byte, s *sentence, t *tree) ([]byte, error) {
	l := &s.lattice
	if s.format == corpus.KNP || s.format == corpus.CoNLLU {
		l.Tokens, l.Trailer = l.Tokens[:0], nil
		for _, w := range s.Morphemes {
			l.Tokens = append(l.Tokens, mecab.Token{Surface: w.Surface, Feature: mecab.JoinFeature(w.POS, w.SubPOS, w.ConjType, w.ConjForm, w.Lemma, w.Reading, "*")})
		}
	}
	l.Comments, l.Bunsetsu = l.Comments[:0], l.Bunsetsu[:0]
	for _, comment := range s.Comments {
		// In a lattice, a line with a tab is a word.
		l.Comments = append(l.Comments, "#"+strings.ReplaceAll(strings.TrimPrefix(comment, "#"), "\t", " "))
	}
	for i, c := range s.Bunsetsu {
		chunk := cabocha.Chunk{Start: c.Start, End: c.End, Head: t.heads[i]}
		if chunk.HeadWord, chunk.FunctionWord = bunsetsu.Words(s.wordsOf(i)); chunk.Head >= 0 {
			chunk.Score = t.probs[i]
		}
		l.Bunsetsu = append(l.Bunsetsu, chunk)
	}
	return l.AppendText(out)
}

// appendCoNLLU joins the content words by the arcs, and hangs every other word on
// that of its bunsetsu. The parser predicts no relations, so they are all dep.
func appendCoNLLU(out []byte, s *sentence, t *tree) ([]byte, error) {
	contentID := func(i int) int {
		content, _ := bunsetsu.Words(s.wordsOf(i))
		return s.Bunsetsu[i].Start + content + 1
	}
	for i, c := range s.Bunsetsu {
		id := contentID(i)
		for k := c.Start; k < c.End; k++ {
			w := &s.ud.Words[k]
			w.Head, w.Deprel, w.Deps, w.Misc = id, "dep", "_", withBunsetsuLabel(w.Misc, k == c.Start)
		}
		switch w := &s.ud.Words[id-1]; {
		case t.heads[i] >= 0:
			w.Head = contentID(t.heads[i])
		case i == len(s.Bunsetsu)-1:
			w.Head, w.Deprel = 0, "root"
		default:
			w.Head, w.Deprel = -1, "_"
		}
	}
	ud := s.ud
	ud.Comments, ud.EmptyNodes = s.Comments, nil // they belong to the old graph
	return ud.AppendText(out)
}

func withBunsetsuLabel(misc conllu.Attributes, begins bool) conllu.Attributes {
	const name = "BunsetuBILabel"
	label := "I"
	if begins {
		label = "B"
	}
	switch old, ok := misc.Lookup(name); {
	case ok:
		return conllu.Attributes(strings.Replace(string(misc), name+"="+old, name+"="+label, 1))
	case misc == "_" || misc == "":
		return conllu.Attributes(name + "=" + label)
	}
	return conllu.Attributes(name+"="+label+"|") + misc
}

type sentenceJSON struct {
	ID       string      `json:"id,omitempty"`
	Bunsetsu []string    `json:"bunsetsu"`
	Parses   []parseJSON `json:"parses"`
}

type parseJSON struct {
	Prob    float64   `json:"prob"`
	LogProb float64   `json:"log_prob"`
	Arcs    []arcJSON `json:"arcs"`
}

type arcJSON struct {
	Dependent int     `json:"dependent"`
	Head      int     `json:"head"`
	Prob      float64 `json:"prob"`
}

func appendJSON(out []byte, s *sentence, trees []tree, _ bool) ([]byte, error) {
	record := sentenceJSON{ID: s.ID(), Bunsetsu: s.labels()}
	if s.format == corpus.CoNLLU {
		record.ID = s.ud.ID()
	}
	for _, t := range trees {
		parse := parseJSON{Prob: math.Exp(t.logProb), LogProb: t.logProb, Arcs: []arcJSON{}}
		for i, head := range t.heads {
			if head >= 0 {
				parse.Arcs = append(parse.Arcs, arcJSON{i, head, t.probs[i]})
			}
		}
		record.Parses = append(record.Parses, parse)
	}
	line, err := json.Marshal(record)
	return append(append(out, line...), '\n'), err
}

func appendDrawings(out []byte, s *sentence, trees []tree, ranked bool) ([]byte, error) {
	labels, notes := s.labels(), make([]string, len(s.Bunsetsu))
	for k, t := range trees {
		if ranked {
			out = append(append(out, rankComment(k, &t)...), '\n')
		}
		for i, head := range t.heads {
			if notes[i] = ""; head >= 0 {
				notes[i] = fmt.Sprintf("%.2f", t.probs[i])
			}
		}
		out = append(bunsetsu.AppendTree(out, labels, t.heads, notes), '\n')
	}
	return out, nil
}

func (s *sentence) labels() []string {
	labels := make([]string, len(s.Bunsetsu))
	for i := range labels {
		labels[i] = s.textOf(i)
	}
	return labels
}
