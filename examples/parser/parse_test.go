package main

import (
	"cmp"
	"context"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
	"github.com/suitei-nlp/suitei/internal/cli"
	"github.com/suitei-nlp/suitei/loglinear"
)

func sentencesOf(t testing.TB, text string) []*sentence {
	t.Helper()
	sentences, err := cli.Collect(readSentences(strings.NewReader(text), corpus.Options{}))
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func fitQuietly(s settings, sentences []*sentence) (*model, error) {
	return fit(&cli.Call{Context: context.Background(), Stderr: io.Discard}, s, sentences, nil)
}

var sampleModel = sync.OnceValues(func() (*model, error) {
	sentences, _ := cli.Collect(readSentences(strings.NewReader(sample), corpus.Options{}))
	return fitQuietly(defaultSettings, sentences)
})

// jumble strings together n random bunsetsu, so that the model is often unsure.
func jumble(rng *rand.Rand, from []*sentence, n int) (words []knp.Morpheme, chunks []knp.Chunk) {
	for range n {
		s, start := from[rng.IntN(len(from))], len(words)
		words = append(words, s.wordsOf(rng.IntN(len(s.Bunsetsu)))...)
		chunks = append(chunks, knp.Chunk{Start: start, End: len(words)})
	}
	return words, chunks
}

// bruteForce tries every head for each bunsetsu that the partial tree leaves open,
// and gives the well-formed trees their probabilities by the definition.
func bruteForce(m *model, words []knp.Morpheme, chunks []knp.Chunk, partial tree) (all []tree) {
	x := extractor{templates: m.templates()}
	x.reset(words, chunks)
	n, heads := len(chunks), slices.Clone(partial.heads)
	logProb := func(i int) float64 {
		known := slices.Concat(partial.heads[:i+1], heads[i+1:])
		if partial.heads[i] >= 0 {
			return m.arcs.LogProb(loglinear.Example{Features: x.vector(new(features), i, heads[i], known)}, 1)
		}
		var e loglinear.Example
		for j := i + 1; j < n; j++ {
			if slices.Max(append([]int{j}, heads[i+1:j]...)) == j {
				if j == heads[i] {
					e.Correct = len(e.Candidates)
				}
				e.Candidates = append(e.Candidates, x.vector(new(features), i, j, known))
			}
		}
		return m.arcs.LogProb(e, e.Correct)
	}
	var try func(i int)
	try = func(i int) {
		switch {
		case i < n-1 && partial.heads[i] < 0:
			for heads[i] = i + 1; heads[i] < n; heads[i]++ {
				try(i + 1)
			}
		case i < n-1:
			try(i + 1)
		case bunsetsu.WellFormed(heads):
			t := tree{heads: slices.Clone(heads)}
			for i := range n - 2 {
				t.logProb += logProb(i)
			}
			all = append(all, t)
		}
	}
	try(0)
	slices.SortStableFunc(all, func(a, b tree) int { return cmp.Compare(b.logProb, a.logProb) })
	return all
}

func eachAlgorithm(t *testing.T, test func(*testing.T, *model)) {
	trained, err := sampleModel()
	if err != nil {
		t.Fatal(err)
	}
	for a, name := range algorithmNames {
		m := *trained
		m.algorithm = algorithm(a)
		t.Run(name, func(t *testing.T) { test(t, &m) })
	}
}

func TestWideBeamEqualsBruteForce(t *testing.T) {
	from := sentencesOf(t, sample)
	eachAlgorithm(t, func(t *testing.T, m *model) {
		if m.algorithm == stackOnly {
			return // it has one tree
		}
		rng, p, longest := rand.New(rand.NewPCG(1, 2)), m.newParser(), 0
		for range 150 {
			words, chunks := jumble(rng, from, 1+rng.IntN(7))
			got := p.parse(words, chunks, maxBeam)
			want := bruteForce(m, words, chunks, p.partial)
			if longest = max(longest, len(want)); len(got) != len(want) {
				t.Fatalf("%d trees, want %d", len(got), len(want))
			}
			for k, w := range want {
				// Trees may swap places only if they tie.
				at := slices.IndexFunc(got, func(g tree) bool { return slices.Equal(g.heads, w.heads) })
				if at < 0 || math.Abs(got[at].logProb-w.logProb) > 1e-9 || math.Abs(got[k].logProb-w.logProb) > 1e-9 {
					t.Fatalf("tree %d is %v, want %v", k, got[k], w)
				}
			}
		}
		if longest < 20 {
			t.Errorf("the longest list has only %d trees", longest)
		}
	})
}

func TestEveryTreeIsWellFormed(t *testing.T) {
	from := sentencesOf(t, sample)
	eachAlgorithm(t, func(t *testing.T, m *model) {
		rng, p := rand.New(rand.NewPCG(3, 4)), m.newParser()
		for range 100 {
			words, chunks := jumble(rng, from, rng.IntN(50))
			for _, tree := range p.parse(words, chunks, 1+rng.IntN(4)) {
				product := 1.0
				for _, prob := range tree.probs {
					product *= prob
				}
				if !bunsetsu.WellFormed(tree.heads) || math.Abs(math.Log(product)-tree.logProb) > 1e-9 {
					t.Fatalf("bad tree %v", tree)
				}
			}
		}
	})
}

func TestPitfallTiesGoToTheNearerHead(t *testing.T) {
	trained, _ := sampleModel()
	m := *trained
	m.algorithm, m.arcs = relativeOnly, m.arcs.Prune(math.Inf(1))
	s := sentencesOf(t, sample)[1]
	if got := m.newParser().parse(s.Morphemes, s.Bunsetsu, 1)[0].heads; !slices.Equal(got, []int{1, 2, 3, -1}) {
		t.Errorf("got %v", got)
	}
}
