package featsel

import (
	"iter"
	"slices"

	"github.com/suitei-nlp/suitei/internal/lists"
	"github.com/suitei-nlp/suitei/maxent"
)

// Candidates returns a feature for each pair of a target set and a history set
// that were seen together, with a count of at least minCount. The sets are
// typically every class of a thesaurus, tree or graph, and every single word;
// put nil among the histories to get features on the targets alone.
//
// The features come in the order of histories, then of targets. They are made
// as they are asked for, in time proportional to the counts, not to the number
// of pairs of sets. They can go straight to [maxent.NewProblem].
func Candidates[T, H comparable](counts *maxent.Counts[T, H], targets []*maxent.Set[T], histories []*maxent.Set[H], minCount float64) iter.Seq[maxent.Feature[T, H]] {
	return func(yield func(maxent.Feature[T, H]) bool) {
		if counts == nil {
			return
		}
		p := newPool(counts)
		for _, set := range targets {
			p.targets.List(set)
		}
		var historyLists lists.Index[int32]
		for _, set := range histories {
			historyLists.ID(p.histories.List(set))
		}
		p.close()
		allTargets := slices.Contains(targets, nil)
		var tally lists.Tally
		for _, b := range historyLists.Keys {
			tally.Sum(p.table, p.historyMembers.Row(b))
			slices.Sort(tally.Seen)
			for _, a := range tally.Seen {
				if tally.Counts[a] >= minCount && (a != lists.All || allTargets) &&
					!yield(maxent.Feature[T, H]{Targets: p.targets.Sets.Keys[a], Histories: p.histories.Sets.Keys[b]}) {
					return
				}
			}
		}
	}
}
