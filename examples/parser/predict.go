package main

import (
	"iter"

	"github.com/suitei-nlp/suitei/internal/cli"
)

const (
	defaultBeam = 1
	maxBeam     = 10_000
)

func beamFlag(c *cli.Call) *int {
	return c.Flags.Int("beam", defaultBeam, "keep `K` trees at each step of stage two")
}

func checkWidths(beam, nbest int) error {
	if min(beam, nbest) < 1 || max(beam, nbest) > maxBeam {
		return cli.Usagef("-beam is %d and -nbest %d; each must be from 1 to %d", beam, nbest, maxBeam)
	}
	return nil
}

func predict(c *cli.Call) error {
	path, beam := c.ModelFlag(), beamFlag(c)
	nbest := c.Flags.Int("nbest", 1, "write the `K` likeliest trees; the beam is widened to hold them")
	partial := c.Flags.Bool("partial", false, "write only the arcs that stage one is sure of; the other heads are -1")
	rechunk := c.Flags.Bool("chunk", false, "find the bunsetsu even where the input has them")
	format := c.ChoiceFlag("format", "the output; MeCab's comes back as a CaboCha lattice", "same", "cabocha", "json", "tree")
	if err := c.Parse(cli.Inputs); err != nil {
		return err
	}
	if err := checkWidths(*beam, *nbest); err != nil {
		return err
	}
	if *partial && *nbest > 1 {
		return cli.Usagef("-partial gives one partial tree; leave out -nbest")
	}
	m, err := cli.Load(*path, loadModel)
	if err != nil {
		return err
	}
	if *partial && m.algorithm != bilateral {
		return cli.Usagef("-partial needs both stages, and the model has the %s algorithm alone", algorithmNames[m.algorithm])
	}
	write, ranked := writers[*format], c.IsSet("nbest")
	return cli.Stream(c, m.checkTags(c, cli.Records(c, readSentences)), func() cli.Worker[*sentence] {
		p := m.newParser()
		return func(out []byte, s *sentence) ([]byte, error) {
			defer spare.Put(s)
			if *rechunk || len(s.Bunsetsu) == 0 {
				s.Bunsetsu, s.Phrases = p.chunk(s.Bunsetsu, s.Morphemes), nil
			}
			if *partial {
				return write(out, s, []tree{*p.stageOne(s.Morphemes, s.Bunsetsu)}, ranked)
			}
			trees := p.parse(s.Morphemes, s.Bunsetsu, max(*beam, *nbest))
			return write(out, s, trees[:min(*nbest, len(trees))], ranked)
		}
	})
}

// checkTags warns once if the first words are tagged in another scheme than the
// training data, since the parses would be poor with no other sign.
func (m *model) checkTags(c *cli.Call, sentences iter.Seq2[*sentence, error]) iter.Seq2[*sentence, error] {
	const sample = 1000
	return func(yield func(*sentence, error) bool) {
		words, unknown := 0, 0
		for s, err := range sentences {
			if err == nil && words < sample {
				words, unknown = words+len(s.Morphemes), unknown+m.unknownTags(s)
				if unknown >= 3 && 4*unknown > words {
					c.Logf("warning: %d of the first %d words have a part of speech that the model never met; use a tagger with the tags of its training data", unknown, words)
					words = sample
				}
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func (m *model) unknownTags(s *sentence) (n int) {
	for k := range s.Morphemes {
		n += int(bit(!m.knows(&s.Morphemes[k])))
	}
	return n
}
