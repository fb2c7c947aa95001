package main

import (
	"fmt"

	"github.com/suitei-nlp/suitei/internal/cli"
)

// A connection is two adjacent entries.
type connection struct{ from, to int32 }

// census prints the paper's table 2.
func census(c *cli.Call) error {
	path := c.ModelFlag()
	if err := c.Parse(cli.Files); err != nil {
		return err
	}
	m, err := cli.Load(*path, load)
	if err != nil {
		return err
	}
	if _, isBaseline := baselines[m.method]; isBaseline {
		return fmt.Errorf("the method %s has one formula for every pair; train with -method %s or %s", m.method, defaultMethod, published)
	}
	h, estimator, err := m.fitNested(m.settings)
	if err != nil {
		return err
	}

	candidates, chosen, wrong := map[connection]int{}, map[connection]int{}, map[connection]int{}
	a := m.newAnalyzer()
	for s, err := range cli.Records(c, readSentences) {
		if err != nil {
			return err
		}
		previous, previousRight := int32(boundary), true
		a.match(s, func(n node, right bool) {
			if chosen[connection{previous, n.ID}]++; !right || !previousRight {
				wrong[connection{previous, n.ID}]++
			}
			previous, previousRight = n.ID, right
		})
		endingAt := map[int32][]int32{0: {boundary}}
		for _, n := range a.lattice.Nodes() {
			for _, from := range endingAt[n.Begin] {
				candidates[connection{from, n.ID}]++
			}
			endingAt[n.End] = append(endingAt[n.End], n.ID)
		}
	}

	var totals [3]int
	var order []string // of the formulas among the chosen connections
	uses := map[string][3]int{}
	for i, set := range []map[connection]int{candidates, chosen, wrong} {
		for _, use := range estimator.Census(h.pathsOf(set)) {
			name := use.Formula.String()
			row := uses[name]
			row[i], totals[i] = use.Pairs, totals[i]+use.Pairs
			if uses[name] = row; i == 1 {
				order = append(order, name)
			}
		}
	}
	var t cli.Table
	t.Rowf("formula\tcandidate\tchosen\twrong\terror index")
	t.Rowf("all\t%d\t%d\t%d\t100", totals[0], totals[1], totals[2])
	for _, name := range order {
		share := func(i int) float64 { return 100 * float64(uses[name][i]) / float64(max(1, totals[i])) }
		t.Rowf("%s\t%.1f%%\t%.1f%%\t%.1f%%\t%.0f", name, share(0), share(1), share(2), 100*share(2)/share(1))
	}
	t.Print(c.Stdout)
	return nil
}

// pathsOf yields the history and target of each connection, as often as it occurred.
func (h *hierarchy) pathsOf(set map[connection]int) func(yield func(history, target []string) bool) {
	return func(yield func(history, target []string) bool) {
		for pair, count := range set {
			history, _ := h.paths(pair.from)
			_, target := h.paths(pair.to)
			for range count {
				if !yield(history, target) {
					return
				}
			}
		}
	}
}
