package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/internal/cli"
	"github.com/suitei-nlp/suitei/viterbi"
)

func export(c *cli.Call) error {
	path := c.ModelFlag()
	dir := c.Flags.String("mecab", "", "the `directory` to write the dictionary source to")
	contexts := c.Flags.Int("contexts", 0, "most context ids on each side (default: as trained, or 2000 for a model without a limit)")
	if err := c.Parse(cli.Nothing); err != nil {
		return err
	}
	if *dir == "" {
		return cli.Usagef("-mecab is required")
	}
	if *contexts < 0 || *contexts > maxContexts {
		return cli.Usagef("-contexts is %d; it must be from 1 to %d", *contexts, maxContexts)
	}
	m, err := cli.Load(*path, load)
	if err != nil {
		return err
	}
	if *contexts == 0 && m.contexts == 0 {
		*contexts = defaultContexts
	}
	if *contexts != 0 && *contexts != m.contexts {
		if m, err = m.estimate(settings{m.method, *contexts}); err != nil {
			return err
		}
	}
	if _, ok := m.connector.(*viterbi.Matrix); !ok {
		return fmt.Errorf("the method %s needs a context id for every word; export a model of the method %s, hmm1 or hmm2", m.method, defaultMethod)
	}
	if err := os.MkdirAll(*dir, 0o777); err != nil {
		return err
	}
	for _, file := range []struct {
		name  string
		write func(io.Writer) error
	}{
		{"lexicon.csv", m.writeLexicon}, {"matrix.def", m.writeMatrix},
		{"unk.def", m.writeUnknown}, {"char.def", writeCharacters}, {"dicrc", writeSettings},
	} {
		if err := c.Context.Err(); err != nil {
			return err
		}
		if err := cli.Save(filepath.Join(*dir, file.name), file.write); err != nil {
			return err
		}
	}
	rights, lefts := m.size()
	c.Logf("wrote %d × %d contexts; compile with: mecab-dict-index -d %[3]s -o %[3]s -f utf-8 -t utf-8", rights, lefts, *dir)
	return nil
}

func (m *model) mecabEntry(surface string, e int32, extra int) mecab.Entry {
	left, right, cost := m.price(e)
	return mecab.Entry{
		Surface: surface, LeftID: int(left), RightID: int(right), Cost: min(int(cost)+extra, math.MaxInt16),
		Feature: m.tags[m.tagOf[e]].feature() + "," + string(m.gloss(e)) + ",*",
	}
}

func (m *model) writeLexicon(out io.Writer) error {
	surfaces, ok := m.words.Keys()
	if !ok {
		return errDamagedLexicon
	}
	w := mecab.NewLexiconWriter(out)
	for key, surface := range surfaces {
		for e, to := m.words.candidates(int32(key)); e < to; e++ {
			if err := w.Write(m.mecabEntry(surface, e, 0)); err != nil {
				return err
			}
		}
	}
	return w.Flush()
}

// writeMatrix pads the matrix to a square, as MeCab 0.996 mixes up its two sizes
// when it checks ids.
func (m *model) writeMatrix(out io.Writer) error {
	rights, lefts := m.size()
	size := max(rights, lefts)
	text := fmt.Appendf(nil, "%d %d\n", size, size)
	for right := range size {
		for left := range size {
			cost := int64(0)
			if right < rights && left < lefts {
				cost = m.connector.Connect(int32(right), int32(left))
			}
			text = append(strconv.AppendInt(text, int64(right), 10), ' ')
			text = append(strconv.AppendInt(text, int64(left), 10), ' ')
			text = append(strconv.AppendInt(text, cost, 10), '\n')
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	return nil
}

// categories are MeCab's classes of character, by script. It has one cost for an
// unknown word of a class, so we give it that of a typical length. A rule says
// whether to guess where a word is known, whether to take a whole run, and up to
// which length to guess otherwise.
var categories = [scripts]struct {
	name, rule    string
	typicalLength int
}{
	symbol: {"DEFAULT", "0 0 1", 1}, kanji: {"KANJI", "0 0 2", 2}, hiragana: {"HIRAGANA", "0 0 2", 2},
	katakana: {"KATAKANA", "1 1 0", 6}, letter: {"ALPHA", "1 1 0", 5}, digit: {"NUMERIC", "1 1 0", 4},
}

func (m *model) writeUnknown(out io.Writer) error {
	// The mean cost of a character, under the model's own distribution.
	var sum, mass [scripts]float64
	for i, r := range m.spelling.runes {
		cost := float64(m.spelling.costs[i])
		sum[scriptOf(r)] += cost * math.Exp(-cost/costsPerNat)
		mass[scriptOf(r)] += math.Exp(-cost / costsPerNat)
	}
	w := mecab.NewLexiconWriter(out)
	for s, category := range categories {
		key, ok := m.patterns.Find(pattern{script(s), category.typicalLength, ""}.key())
		if !ok {
			if key, ok = m.patterns.Find(pattern{script(s), 1, ""}.key()); !ok {
				return errDamagedLexicon
			}
		}
		perCharacter := float64(m.spelling.unseen[s])
		if mass[s] > 0 {
			perCharacter = sum[s] / mass[s]
		}
		for e, to := m.patterns.candidates(int32(key)); e < to; e++ {
			if err := w.Write(m.mecabEntry(category.name, e, category.typicalLength*int(perCharacter))); err != nil {
				return err
			}
		}
	}
	return errors.Join(w.Write(mecab.Entry{Surface: "SPACE", Feature: strings.TrimSpace(blankFeature)}), w.Flush())
}

// writeCharacters lists the ranges of each script. MeCab knows only the Basic Multilingual Plane.
func writeCharacters(out io.Writer) error {
	text := []byte("SPACE 0 1 0\n")
	for _, category := range categories {
		text = fmt.Appendf(text, "%s %s\n", category.name, category.rule)
	}
	text = append(text, "0x0009 SPACE\n0x0020 SPACE\n"...)
	const last = 0xFFFE
	for from, r := rune('!'), rune('!'); r <= last; r++ {
		if s := scriptOf(r); r == last || scriptOf(r+1) != s {
			if s != symbol {
				text = fmt.Appendf(text, "0x%04X..0x%04X %s\n", from, r, categories[s].name)
			}
			from = r + 1
		}
	}
	_, err := out.Write(text)
	return err
}

func writeSettings(out io.Writer) error {
	_, err := fmt.Fprintf(out, "cost-factor = %d\nbos-feature = BOS/EOS,*,*,*,*,*,*\nconfig-charset = utf-8\n", costsPerNat)
	return err
}
