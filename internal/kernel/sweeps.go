package kernel

import (
	"math"

	"github.com/suitei-nlp/suitei/internal/vec"
)

// A slot holds one version of a target node, whose mass is factor·sum.
type slot struct {
	factor float64 // the product of e^λ over the features active at the node
	sum    float64 // the targets that end at the node, plus its children's masses
	pull   float64 // ∂ Σ C(h)·log Z(h) / ∂ sum
	flow   float64 // the expected count in the node's subtree

	// Both sweeps subtract. The rounding error of a result is about ε·bound,
	// where bound is the size of what went into it.
	bound float64
}

// A result is kept if it is within this range, and at least precision·bound:
// then its relative error is of the order of ε/precision.
const (
	precision = 1e-5
	smallest  = 1e-100
	largest   = 1e100
)

// sweepForward computes every entry's mass, given the sum of its weights. It
// reports whether all are precise.
func sweepForward(slots []slot, entries []entry, weights []float64) bool {
	var buffer [256]float64
	for start := 0; start < len(entries); start += len(buffer) {
		factors := buffer[:min(len(buffer), len(entries)-start)]
		vec.Exp(factors, weights[start:])
		run, own := entries[start:][:len(factors)], slots[start:][:len(factors)]
		for i, e := range run {
			s, previous := &own[i], &slots[e.previous]
			factor, sum := previous.factor*factors[i], previous.sum+s.sum
			bound := previous.bound + sum
			s.factor, s.sum, s.bound = factor, sum, bound
			slots[e.parent].sum += factor*sum - previous.factor*previous.sum
			if !(sum > precision*bound && factor > smallest && factor < largest) {
				// A weight of −∞ makes an exact zero, unlike an underflow.
				if factor != 0 || !(sum > precision*bound) || previous.factor != 0 && weights[start+i] >= -math.MaxFloat64 {
					return false
				}
			}
		}
	}
	return true
}

// sweepBackward is the reverse-mode derivative of sweepForward. It sets each
// entry's expected count, and reports whether all are precise.
//
// A slot's pull and flow arrive holding the corrections of its later versions.
func sweepBackward(slots []slot, entries []entry, flows []float64) bool {
	own, flows := slots[:len(entries)], flows[:len(entries)]
	for i := len(entries) - 1; i >= 0; i-- {
		e := entries[i]
		s, previous, parent := &own[i], &slots[e.previous], &slots[e.parent]
		pull := s.factor*parent.pull + s.pull
		bound := s.factor*parent.bound + pull
		flow := pull*s.sum + s.flow
		previous.pull += pull - previous.factor*parent.pull
		previous.flow += flow - pull*previous.sum
		s.pull, s.bound, flows[i] = pull, bound, flow
		if floor := precision*bound + smallest; !(pull > floor && flow > floor*s.sum) && (bound != 0 || flow != 0) {
			return false
		}
	}
	return true
}
