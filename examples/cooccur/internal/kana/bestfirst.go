package kana

import (
	"container/heap"
	"slices"
)

// A proposal is an analysis that has not been built yet: its words, and where
// its structure departs from the best for those words.
type proposal struct {
	tokens     []token
	deviations []deviation
	cost       float64
}

type proposals []proposal

func (p proposals) Len() int           { return len(p) }
func (p proposals) Less(i, j int) bool { return p[i].cost < p[j].cost }
func (p proposals) Swap(i, j int)      { p[i], p[j] = p[j], p[i] }
func (p *proposals) Push(x any)        { *p = append(*p, x.(proposal)) }
func (p *proposals) Pop() any {
	last := (*p)[len(*p)-1]
	*p = (*p)[:len(*p)-1]
	return last
}

// Further analyses need a wider beam than the best one does.
const widthForRivals = 16

// bestFirst yields analyses by the cost of their words plus the regret of their
// structure. Without trees it yields one for each word sequence.
func (a *Analyser) bestFirst(trees bool, yield func(*Analysis) bool) {
	var waiting proposals
	build := func(p proposal) bool {
		var others func(deviation)
		if trees {
			others = func(d deviation) {
				heap.Push(&waiting, proposal{p.tokens, append(slices.Clip(p.deviations), d), p.cost + d.regret})
			}
		}
		return yield(a.attach(p.tokens, p.deviations, others))
	}
	drain := func(below float64) bool {
		for len(waiting) > 0 && waiting[0].cost < below {
			if !build(heap.Pop(&waiting).(proposal)) {
				return false
			}
		}
		return true
	}
	for p := range a.beam.paths(max(a.width(), widthForRivals)) {
		if !drain(p.cost) || !build(proposal{tokens: a.spell(p), cost: p.cost}) {
			return
		}
	}
	drain(float64(infinity))
}
