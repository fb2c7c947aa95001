package main

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/suitei-nlp/suitei/expgrad"
	"github.com/suitei-nlp/suitei/loglinear"
)

// sureScore is the score w·ω from which stage one attaches by default: a
// probability of 0.77. Attaching from 0.5 costs accuracy, and shortens n-best lists.
const sureScore = 0.6

// settings are the choices that training leaves to the user.
type settings struct {
	recipe
	degree, epochs, conjunctions int
	stiffness                    float64
}

var (
	defaultSettings = settings{degree: 2, epochs: 4, stiffness: 0.25, conjunctions: 300_000}
	paperSettings   = settings{recipe: recipe{paper: true}, degree: 3, epochs: 14, stiffness: 1}
)

// shuffled is a corpus that comes in a new order each time, and in the same orders
// on every run.
type shuffled struct {
	sentences []*sentence
	rng       *rand.Rand
}

func newShuffled(sentences []*sentence) *shuffled {
	return &shuffled{slices.Clone(sentences), rand.New(rand.NewPCG(1, 1))}
}

func (c *shuffled) each(ctx context.Context, visit func(*sentence) error) error {
	c.rng.Shuffle(len(c.sentences), func(a, b int) { c.sentences[a], c.sentences[b] = c.sentences[b], c.sentences[a] })
	for _, s := range c.sentences {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := visit(s); err != nil {
			return err
		}
	}
	return nil
}

// A trainer teaches both stages to one learner.
type trainer struct {
	recipe
	extractor
	learner *expgrad.Learner

	tree       tree
	stack      []int
	features   []features // one for each candidate
	candidates []loglinear.Vector
	scores     []float64
}

func newTrainer(s settings) (*trainer, error) {
	opts := expgrad.Options{Symmetric: true, Kernel: loglinear.Kernel{Degree: s.degree, Normalize: true}, Stiffness: s.stiffness}
	if !s.paper {
		opts.Skip = 0.02
	}
	learner, err := expgrad.NewLearner(opts)
	return &trainer{recipe: s.recipe, extractor: extractor{templates: s.templates()}, learner: learner, features: make([]features, maxWords)}, err
}

// learn takes a sentence whose tree is well-formed.
func (t *trainer) learn(s *sentence) error {
	n := len(s.Bunsetsu)
	t.reset(s.Morphemes, s.Bunsetsu)
	t.tree.reset(n)
	if t.algorithm != relativeOnly {
		if err := t.learnStageOne(s); err != nil || t.algorithm == stackOnly {
			return err
		}
	}
	if !t.paper { // stage two learns from every arc, not just the open ones
		t.tree.reset(n)
	}
	return t.learnStageTwo(s)
}

// learnStageOne follows the gold tree. A true arc that the
// model doubts teaches nothing here, and is left to stage two.
func (t *trainer) learnStageOne(s *sentence) (err error) {
	t.stack = shiftReduce(t.stack, len(s.Bunsetsu), func(i, j int) bool {
		attach := s.Bunsetsu[i].Head == j
		e := loglinear.Example{Features: t.vector(&t.features[0], i, j, t.tree.heads), Correct: int(bit(attach))}
		if attach && t.algorithm == bilateral {
			if t.scores = t.learner.Scores(t.scores, e); t.scores[1] < 0 {
				return false
			}
		}
		if err == nil {
			err = t.learner.Update(e)
		}
		if attach {
			t.tree.heads[i] = j
		}
		return attach
	})
	return err
}

// learnStageTwo teaches the choice of head for each bunsetsu that is open.
func (t *trainer) learnStageTwo(s *sentence) error {
	heads := t.tree.heads
	for i := len(heads) - 3; i >= 0; i-- {
		if heads[i] >= 0 {
			continue
		}
		e := loglinear.Example{Candidates: t.candidates[:0]}
		for j := i + 1; j >= 0; j = heads[j] {
			if j == s.Bunsetsu[i].Head {
				e.Correct = len(e.Candidates)
			}
			e.Candidates = append(e.Candidates, t.vector(&t.features[len(e.Candidates)], i, j, heads))
		}
		if err := t.learner.Update(e); err != nil {
			return err
		}
		heads[i], t.candidates = s.Bunsetsu[i].Head, e.Candidates
	}
	return nil
}
