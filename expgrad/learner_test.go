package expgrad

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestUpdateIsThePrimalOptimum(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			for _, c := range []struct{ stiffness, scale float64 }{{1, 1}, {20, 1}, {0.01, 1}, {1, 30}} {
				opts := s.options()
				opts.Stiffness = c.stiffness
				l := newLearner(t, opts)
				for step := range 40 {
					batch := s.examples(rng, 1+step%2*rng.IntN(8), c.scale)
					want, _, slack := primal{s.spec, batch, weightsOf(l.Snapshot()), 1 / c.stiffness}.minimum(t)
					update(t, l, batch...)
					if distance := floats.Distance(weightsOf(l.Snapshot()), want, 2); !(distance+slack <= 1e-6) {
						t.Errorf("%+v, step %d: %g from gonum's optimum, which is good to %g", c, step, distance, slack)
					}
				}
			}
		})
	}
}

func TestUpdateNeverWorsensTheDual(t *testing.T) {
	for _, s := range shapes {
		rng := rand.New(rand.NewPCG(3, 4))
		opts := s.options()
		opts.Stiffness = 0.05
		l := newLearner(t, opts)
		var last float64
		points := 0
		l.dual.trace = func(objective float64) {
			if !(objective <= last+1e-11*(1+last)) {
				t.Errorf("%s: the dual rose from %v to %v", s.name, last, objective)
			}
			last = objective
			points++
		}
		const updates = 300
		for range updates {
			last = math.Inf(1)
			update(t, l, s.examples(rng, 1+rng.IntN(4), 3)...)
		}
		t.Log(s.name, points)
		if points < 2*updates || points > 20*updates {
			t.Errorf("%s: %d updates visited %d points", s.name, updates, points)
		}
	}
}

func TestLazyAveragingEqualsNaive(t *testing.T) {
	for _, s := range shapes {
		rng := rand.New(rand.NewPCG(5, 6))
		opts := s.options()
		opts.Skip = 0.2 // a skipped example is a step too
		l := newLearner(t, opts)
		sum := make([]float64, testFeatures*s.spec.Width())
		for step := 1; step <= 200; step++ {
			update(t, l, s.examples(rng, 1+rng.IntN(2), 1)...)
			floats.Add(sum, weightsOf(l.Snapshot()))
			want := floats.ScaleTo(make([]float64, len(sum)), 1/float64(step), sum)
			if got := weightsOf(l.Averaged()); !floats.EqualApprox(got, want, 1e-12) {
				t.Fatalf("%s, step %d: averaged %v, want %v", s.name, step, got, want)
			}
		}
	}
}

// Gonum's optimiser gives up on problems this stiff, but the gradient still
// tells whether a point is the optimum.
func TestStiffUpdatesAreStationary(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for trial := range 1000 {
		s := shapes[trial%len(shapes)]
		opts := s.options()
		opts.Stiffness = math.Pow(10, -3*rng.Float64())
		l := newLearner(t, opts)
		for range 5 {
			p := primal{s.spec, s.examples(rng, 1+rng.IntN(3), 20), weightsOf(l.Snapshot()), 1 / opts.Stiffness}
			update(t, l, p.examples...)
			_, grad, hess := p.eval(weightsOf(l.Snapshot()))
			for i, g := range grad {
				if !(math.Abs(g) <= 1e-4*hess.At(i, i)) {
					t.Fatalf("%s, trial %d: the gradient is %v", s.name, trial, grad)
				}
			}
		}
	}
}
