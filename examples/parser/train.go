package main

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
	"github.com/suitei-nlp/suitei/internal/cli"
)

const (
	maxConjunctions = 1 << 26
	// cubicConjunctions is the default under degree 3, which has far more to lose.
	cubicConjunctions = 2_000_000
)

func train(c *cli.Call) error {
	path := c.ModelFlag()
	devPaths := c.ListFlag("dev", "score each epoch on the gold trees in `FILE`, and keep the best; may be repeated")
	s, err := parseSettings(c)
	if err != nil {
		return err
	}
	if err := c.CheckModelPath(*path); err != nil {
		return err
	}
	began := time.Now()
	sentences, err := cli.Collect(cli.Records(c, readGold))
	if err != nil {
		return err
	}
	var dev []*sentence
	if len(*devPaths) > 0 {
		if dev, err = cli.Collect(cli.RecordsOf(c, *devPaths, readGold)); err != nil {
			return err
		}
	}
	m, err := fit(c, s, sentences, dev)
	if err != nil {
		return err
	}
	if err := cli.Save(*path, m.save); err != nil {
		return err
	}
	c.Logf("saved %s after %.1f s", *path, time.Since(began).Seconds())
	return nil
}

func parseSettings(c *cli.Call) (settings, error) {
	s := defaultSettings
	c.Flags.IntVar(&s.degree, "degree", s.degree, "the kernel's degree `N`: 1, 2 or 3")
	c.Flags.Float64Var(&s.stiffness, "stiffness", s.stiffness, "`D`, which holds each update near the weights before it")
	c.Flags.IntVar(&s.epochs, "epochs", s.epochs, "make `N` passes over the sentences")
	c.Flags.IntVar(&s.conjunctions, "conjunctions", s.conjunctions, "keep the `N` conjunctions of features that matter most; under degree 3 the default is 2000000")
	c.Flags.BoolVar(&s.paper, "paper", false, "use the paper's features and updates, and by default its degree 3, stiffness 1 and 14 epochs")
	name := c.ChoiceFlag("algorithm", "both stages, or one alone", algorithmNames...)
	if err := c.Parse(cli.Files); err != nil {
		return s, err
	}
	s.algorithm = algorithm(slices.Index(algorithmNames, *name))
	if s.paper {
		setUnlessGiven(c, "degree", &s.degree, paperSettings.degree)
		setUnlessGiven(c, "stiffness", &s.stiffness, paperSettings.stiffness)
		setUnlessGiven(c, "epochs", &s.epochs, paperSettings.epochs)
	}
	if s.degree == 3 {
		setUnlessGiven(c, "conjunctions", &s.conjunctions, cubicConjunctions)
	}
	switch {
	case s.degree < 1 || s.degree > 3:
		return s, cli.Usagef("-degree is %d; it must be 1, 2 or 3", s.degree)
	case !(s.stiffness > 0) || math.IsInf(s.stiffness, 0):
		return s, cli.Usagef("-stiffness is %v; it must be positive and finite", s.stiffness)
	case s.epochs < 1:
		return s, cli.Usagef("-epochs is %d; it must be at least 1", s.epochs)
	case s.conjunctions < 1 || s.conjunctions > maxConjunctions:
		return s, cli.Usagef("-conjunctions is %d; it must be from 1 to %d", s.conjunctions, maxConjunctions)
	}
	return s, nil
}

func setUnlessGiven[T int | float64](c *cli.Call, flag string, setting *T, v T) {
	if !c.IsSet(flag) {
		*setting = v
	}
}

// fit trains a model. It repairs the trees of the sentences in place.
func fit(c *cli.Call, s settings, sentences, dev []*sentence) (*model, error) {
	if err := repair(c, sentences); err != nil {
		return nil, err
	}
	t, err := newTrainer(s)
	if err != nil {
		return nil, err
	}
	m := model{recipe: s.recipe, tags: tagsOf(sentences)}
	if m.chunker, err = trainChunker(c.Context, sentences); err != nil {
		return nil, err
	}
	corpus := newShuffled(sentences)
	best, bestAccuracy := m, -1.0
	for epoch := 1; epoch <= s.epochs; epoch++ {
		summary, err := t.epoch(c, corpus, fmt.Sprintf("epoch %d/%d", epoch, s.epochs))
		if err != nil {
			return nil, err
		}
		if len(dev) > 0 || epoch == s.epochs {
			if m.arcs, err = t.learner.Averaged().ExpandTop(s.conjunctions); err != nil {
				return nil, err
			}
			accuracy := accuracyOf(&m, dev, defaultBeam).arcs.Share().Value
			if len(dev) > 0 {
				summary += fmt.Sprintf(", dev accuracy %.2f%%", 100*accuracy)
			}
			if !(accuracy < bestAccuracy) {
				best, bestAccuracy = m, accuracy
			}
		}
		c.Logf("%s", summary)
	}
	return &best, c.Context.Err()
}

func (t *trainer) epoch(c *cli.Call, corpus *shuffled, title string) (summary string, err error) {
	bar := c.Progress(title, len(corpus.sentences))
	defer bar.Done()
	loss, steps, done := t.learner.Loss(), t.learner.Steps(), 0
	err = corpus.each(c.Context, func(s *sentence) error {
		done++
		bar.Set(done)
		return t.learn(s)
	})
	return fmt.Sprintf("%s: log-loss %.4f", title, (t.learner.Loss()-loss)/float64(max(t.learner.Steps()-steps, 1))), err
}

func repair(c *cli.Call, sentences []*sentence) error {
	var words, arcs, badArcs, badTrees int
	for _, s := range sentences {
		heads := bunsetsu.Heads(s.Bunsetsu)
		changed := bunsetsu.Repair(heads)
		for i, head := range heads {
			s.Bunsetsu[i].Head = head
		}
		words, arcs = words+len(s.Morphemes), arcs+max(len(heads)-1, 0)
		badArcs, badTrees = badArcs+changed, badTrees+min(changed, 1)
	}
	if words == 0 {
		return errors.New("there are no sentences to learn from")
	}
	c.Logf("%d sentences, %d arcs", len(sentences), arcs)
	if badArcs > 0 {
		c.Logf("repaired %d heads in %d sentences: they crossed, or were not to the right within the sentence", badArcs, badTrees)
	}
	return nil
}

func tagsOf(sentences []*sentence) []value {
	seen := map[value]bool{}
	for _, s := range sentences {
		for k := range s.Morphemes {
			seen[tagOf(&s.Morphemes[k])] = true
		}
	}
	return slices.Sorted(maps.Keys(seen))
}
