package bench_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suitei-nlp/suitei/expgrad"
	"github.com/suitei-nlp/suitei/loglinear"
)

// kernelExamples draws two-way decisions over 24 distinct Zipfian features.
func kernelExamples(n int) []loglinear.Example {
	zipf := rand.NewZipf(rand.New(rand.NewPCG(1, uint64(n))), 1.4, 10, 50_000)
	examples := make([]loglinear.Example, n)
	for i := range examples {
		x := &examples[i].Features
		for len(x.Index) < 24 {
			if id := uint32(zipf.Uint64()); !slices.Contains(x.Index, id) {
				x.Add(id, 1)
			}
		}
		if slices.Contains(x.Index, 1) != slices.Contains(x.Index, 2) {
			examples[i].Correct = 1
		}
	}
	return examples
}

func kernelEpoch(b *testing.B, degree int, examples []loglinear.Example) *expgrad.Learner {
	l, err := expgrad.NewLearner(expgrad.Options{Kernel: loglinear.Kernel{Degree: degree, Normalize: true}})
	for i := 0; i < len(examples) && err == nil; i++ {
		err = l.Update(examples[i])
	}
	if err != nil {
		b.Fatal(err)
	}
	return l
}

// Were training quadratic, an update would take four times as long at each size.
func BenchmarkKernelEpoch(b *testing.B) {
	for degree := 2; degree <= 3; degree++ {
		for _, n := range []int{5_000, 20_000, 80_000} {
			b.Run(fmt.Sprintf("degree=%d/examples=%d", degree, n), func(b *testing.B) {
				examples := kernelExamples(n)
				for b.Loop() {
					kernelEpoch(b, degree, examples)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/update")
			})
		}
	}
}

func BenchmarkKernelScore(b *testing.B) {
	for degree := 2; degree <= 3; degree++ {
		b.Run(fmt.Sprint("degree=", degree), func(b *testing.B) {
			support := kernelEpoch(b, degree, kernelExamples(10_000)).Averaged()
			table, err := support.ExpandTop(100_000)
			if err != nil {
				b.Fatal(err)
			}
			unseen := kernelExamples(4096)
			score := func(m *loglinear.Model) func(*testing.B) {
				return func(b *testing.B) {
					m.Score(unseen[0].Features) // builds the index
					for i := 0; b.Loop(); i++ {
						m.Score(unseen[i%len(unseen)].Features)
					}
				}
			}
			b.Run("support", score(support))
			b.Run("table", score(table))
		})
	}
}
