package featsel

import (
	"cmp"
	"math"
	"slices"

	"github.com/suitei-nlp/suitei/internal/fitting"
	"github.com/suitei-nlp/suitei/internal/parallel"
)

// A ranker keeps the candidates' gains from round to round, and rescores one
// only when it might be among the best.
type ranker struct {
	*numbered
	prior fitting.Prior
	model *snapshot

	waiting []candidate
	// The drift of each list, summed over all rounds.
	targetDrift, historyDrift []float64
	threshold                 float64 // the gain of the last candidate chosen
	rescored                  int     // in this round
}

type candidate struct {
	feature int32
	stale   bool
	out     bool // of this round: it was chosen, or conflicts with one that was
	score
	driftThen float64 // when it was scored
	ceiling   float64 // its gain if it is not stale, and otherwise a bound on that
}

func newRanker(p *numbered, prior fitting.Prior, features []int32) *ranker {
	r := &ranker{
		numbered: p, prior: prior, waiting: make([]candidate, len(features)),
		targetDrift: make([]float64, p.targetMembers.Len()), historyDrift: make([]float64, p.historyMembers.Len()),
	}
	for i, f := range features {
		r.waiting[i] = candidate{feature: f, stale: true, ceiling: math.Inf(1)}
	}
	return r
}

func (r *ranker) drift(f int32) float64 {
	return r.targetDrift[r.targetList[f]] + r.historyDrift[r.historyList[f]]
}

func (r *ranker) precision(f int32) float64 { return r.prior.Precision(int(r.group[f])) }

// advance moves on to the next round's model.
func (r *ranker) advance(model *snapshot) {
	earlier := r.model
	if r.model, r.rescored = model, 0; earlier == nil {
		return
	}
	model.drift(earlier, r.numbered, r.targetDrift, r.historyDrift)
	parallel.Ranges(len(r.waiting), 1<<13, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			c := &r.waiting[i]
			drift := r.drift(c.feature) - c.driftThen
			if c.out, c.stale = false, drift > 0; c.stale {
				c.ceiling = c.bound(drift, r.observed[c.feature], r.precision(c.feature), r.prior.L1)
			}
		}
	})
}

// choose removes and returns, best first, up to n candidates that do not
// conflict and whose gains exceed floor. It lowers a threshold in steps, and
// settles all candidates above each.
func (r *ranker) choose(n int, floor float64, taken *conflicts) (chosen []candidate) {
	for threshold := r.threshold; len(chosen) < n; threshold *= 0.6 {
		if threshold < max(floor, r.threshold/1000) {
			threshold = floor
		}
		for _, c := range r.above(threshold, taken) {
			if c.out = true; taken.allow(c.feature) {
				taken.add(c.feature)
				chosen = append(chosen, *c)
				if c.feature = -1; len(chosen) == n {
					break
				}
			}
		}
		if threshold == floor {
			break
		}
	}
	if len(chosen) > 0 {
		r.threshold = chosen[len(chosen)-1].gain
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(c candidate) bool { return c.feature < 0 })
	return chosen
}

// above returns the candidates still in the round whose gain exceeds threshold, best first.
func (r *ranker) above(threshold float64, taken *conflicts) []*candidate {
	var found, stale []*candidate
	for i := range r.waiting {
		if c := &r.waiting[i]; c.ceiling > threshold && !c.out && taken.allow(c.feature) {
			if found = append(found, c); c.stale {
				stale = append(stale, c)
			}
		}
	}
	r.rescore(stale)
	found = slices.DeleteFunc(found, func(c *candidate) bool { return c.gain <= threshold })
	slices.SortFunc(found, func(a, b *candidate) int { return cmp.Or(cmp.Compare(b.gain, a.gain), int(a.feature-b.feature)) })
	return found
}
