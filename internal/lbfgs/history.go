package lbfgs

import (
	"math"
	"slices"

	"github.com/suitei-nlp/suitei/internal/hugepage"
	"github.com/suitei-nlp/suitei/internal/parallel"
	"github.com/suitei-nlp/suitei/internal/vec"
)

// A pair is one step s and the change y of the gradient along it.
type pair struct {
	s, y      []float32
	curvature float64 // s·y
}

type history struct {
	pairs []pair // oldest first
	limit int
	unit  float64 // y is stored times this, to stay within single precision
	gamma float64 // the factor of the preconditioner that best fits the newest pair
}

// newHistory keeps many pairs where they cost little, and few where they would
// take most of the time and memory.
func newHistory(n int, value float64) history {
	const budget, fewest, most = 1 << 21, 3, 30
	return history{limit: min(most, max(fewest, budget/max(n, 1))), unit: 1 / (1 + math.Abs(value))}
}

func (h *history) add(x, nextX, g, nextG, scale []float64) {
	var p pair
	if len(h.pairs) == h.limit {
		p, h.pairs = h.pairs[0], slices.Delete(h.pairs, 0, 1)
	} else {
		p = pair{s: hugepage.Make[float32](len(x)), y: hugepage.Make[float32](len(x))}
	}
	squares := make([]float64, (len(x)+chunk-1)/chunk)
	p.curvature = parallel.Sum(len(x), chunk, func(lo, hi int) (curvature float64) {
		var sBuffer, yBuffer [512]float64
		for at := lo; at < hi; at += len(sBuffer) {
			n := min(len(sBuffer), hi-at)
			s, y := sBuffer[:n], yBuffer[:n]
			difference(s, nextX[at:], x[at:], 1)
			difference(y, nextG[at:], g[at:], h.unit)
			if math.IsNaN(vec.Sum(s)) {
				for i := range s {
					if math.IsNaN(s[i]) {
						s[i] = 0 // an infinite coordinate has not moved
					}
				}
			}
			vec.Narrow(p.s[at:at+n], s)
			vec.Narrow(p.y[at:at+n], y)
			curvature += vec.Dot(s, y)
			vec.Mul(y, y, y)
			squares[lo/chunk] += vec.Dot(y, scale[at:])
		}
		return curvature
	})
	if gamma := h.unit * p.curvature / vec.Sum(squares); gamma > 0 && !math.IsInf(gamma, 0) {
		h.pairs, h.gamma = append(h.pairs, p), gamma
	}
}

// difference sets dst to (a − b)·factor.
func difference(dst, a, b []float64, factor float64) {
	copy(dst, a)
	vec.AddScaled(dst, -1, b)
	vec.Affine(dst, factor, dst, 0)
}

// direction sets d to −H·g by the two-loop recursion. Each pass over d
// finishes one update and takes the dot product that the next needs.
func (h *history) direction(d, g, scale []float64) {
	pass := func(update func(d []float64, lo int), next []float32) float64 {
		return parallel.Sum(len(d), chunk, func(lo, hi int) float64 {
			if update(d[lo:hi], lo); next == nil {
				return 0
			}
			return vec.DotNarrow(d[lo:hi], next[lo:])
		})
	}
	update := func(d []float64, lo int) { vec.Affine(d, -1, g[lo:], 0) }
	alphas, gamma := make([]float64, len(h.pairs)), 1.0
	for i, p := range slices.Backward(h.pairs) {
		alphas[i], gamma = pass(update, p.s)/p.curvature, h.gamma
		update = func(d []float64, lo int) { vec.AddScaledNarrow(d, -alphas[i], p.y[lo:]) }
	}
	last := update
	update = func(d []float64, lo int) {
		last(d, lo)
		vec.Mul(d, d, scale[lo:])
		vec.Affine(d, gamma, d, 0)
	}
	for i, p := range h.pairs {
		beta := pass(update, p.y) / p.curvature
		update = func(d []float64, lo int) { vec.AddScaledNarrow(d, alphas[i]*h.unit-beta, p.s[lo:]) }
	}
	pass(update, nil)
}
