package nested

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// A cell is a history node and a target node that were seen together, or whose
// never being seen together is significant.
type cell struct {
	target int32
	kept   bool
	count  float64
	ratio  float64 // the estimate of P(target | its parent, history)
}

// findCell returns the cell of a row for a target, or the zero cell.
func findCell(row []cell, target int32) cell {
	i, ok := slices.BinarySearchFunc(row, target, func(c cell, t int32) int { return cmp.Compare(c.target, t) })
	if !ok {
		return cell{}
	}
	return row[i]
}

func byTarget(a, b cell) int { return cmp.Compare(a.target, b.target) }

// Fit tests every cell of every lattice in the table and compiles the result.
// The model does not share memory with the table.
func Fit[K comparable](table *Table[K], opts Options) (*Model[K], error) {
	r, err := newRule(opts)
	if err != nil {
		return nil, err
	}
	if table == nil || table.total == 0 {
		return nil, errors.New("nested: the table is empty; add pairs before fitting")
	}
	m := &Model[K]{rule: r}
	pairs := m.arrange(table)
	m.rows = countCells(pairs, m.histories.parent, m.targets.parent)
	historyGain, targetGain := testCells(m.rows, m.histories.parent, m.targets.parent, &r)
	if r.MaxContexts > 0 {
		histories := choose(historyGain, m.histories.parent, r.MaxContexts)
		targets := choose(targetGain, m.targets.parent, r.MaxContexts)
		for h, row := range m.rows {
			for i := range row {
				row[i].kept = row[i].kept && histories[h] && targets[row[i].target]
			}
		}
	}
	m.compile()
	if r.Normalize {
		m.normalize()
	}
	return m, nil
}

// arrange gives the model its trees, and returns the table's pairs in their
// numbering, sorted by history.
func (m *Model[K]) arrange(table *Table[K]) []pairCount {
	isHistory, isTarget := make([]bool, len(table.histories.parent)), make([]bool, len(table.targets.parent))
	for _, p := range table.pairs {
		isHistory[p.history], isTarget[p.target] = true, true
	}
	var history, target []int32
	m.histories, history = table.histories.arranged(isHistory)
	m.targets, target = table.targets.arranged(isTarget)
	pairs := make([]pairCount, len(table.pairs))
	for i, p := range table.pairs {
		pairs[i] = pairCount{pair{history[p.history], target[p.target]}, p.count}
	}
	slices.SortFunc(pairs, func(a, b pairCount) int {
		return cmp.Or(cmp.Compare(a.history, b.history), cmp.Compare(a.target, b.target))
	})
	return pairs
}

// countCells returns each history node's row of counts, sorted by target.
func countCells(pairs []pairCount, historyParent, targetParent []int32) [][]cell {
	// In preorder a subtree is a range of nodes, and so a range of the pairs.
	size := make([]int, len(historyParent))
	for _, p := range pairs {
		size[p.history]++
	}
	for h := len(size) - 1; h > root; h-- {
		size[historyParent[h]] += size[h]
	}
	rows, sums := make([][]cell, len(historyParent)), make([]float64, len(targetParent))
	var touched []int32
	for h := range rows {
		for int(pairs[0].history) < h {
			pairs = pairs[1:]
		}
		touched = touched[:0]
		for _, p := range pairs[:size[h]] {
			for t := p.target; t != none; t = targetParent[t] {
				if sums[t] == 0 {
					touched = append(touched, t)
				}
				sums[t] += p.count
			}
		}
		slices.Sort(touched)
		rows[h] = make([]cell, len(touched))
		for i, t := range touched {
			rows[h][i], sums[t] = cell{target: t, count: sums[t]}, 0
		}
	}
	return rows
}

// testCells fills in the ratios, marks the significant cells and adds the
// significant zeros. It returns each node's gain in log-likelihood.
func testCells(rows [][]cell, historyParent, targetParent []int32, r *rule) (historyGain, targetGain []float64) {
	historyGain, targetGain = make([]float64, len(rows)), make([]float64, len(targetParent))
	top := rows[root] // has every target
	top[root].ratio = 1
	for t := 1; t < len(top); t++ {
		top[t].ratio = top[t].count / top[targetParent[t]].count
	}

	// The parent's row and the child's counts, spread out by target.
	above, counts := make([]cell, len(top)), make([]float64, len(top))
	below := make([][]cell, len(top)) // the parent's cells under each target, largest first
	judge := func(h int32, c *cell) {
		class := targetParent[c.target]
		t := fourfold{c.count, counts[class], above[c.target].count, above[class].count}
		if c.ratio, c.kept = r.ratio(t, above[c.target].ratio), r.decide(t).Significant; c.kept {
			interaction := (t.observed + 1) / (t.expected() + 1)
			gain := t.observed*math.Log(interaction) - t.expected()*(interaction-1)
			historyGain[h] += gain
			targetGain[c.target] += gain
		}
	}
	for parent, children := range childrenOf(historyParent) {
		if len(children) == 0 {
			continue
		}
		for _, c := range rows[parent] {
			above[c.target], below[c.target] = c, below[c.target][:0]
			if class := targetParent[c.target]; class != none && c.count > 0 {
				below[class] = append(below[class], c)
			}
		}
		for _, c := range rows[parent] {
			slices.SortStableFunc(below[c.target], func(a, b cell) int { return cmp.Compare(b.count, a.count) })
		}
		for _, h := range children {
			row := rows[h]
			for _, c := range row {
				counts[c.target] = c.count
			}
			for i := 1; i < len(row); i++ {
				judge(h, &row[i])
			}
			for _, class := range rows[h] {
				// The less a zero is expected the less it means, so the first
				// one that is not significant ends the list.
				for _, c := range below[class.target] {
					if counts[c.target] > 0 {
						continue
					}
					zero := cell{target: c.target}
					if judge(h, &zero); !zero.kept {
						break
					}
					row = append(row, zero)
				}
			}
			for _, c := range row {
				counts[c.target] = 0
			}
			slices.SortFunc(row, byTarget)
			rows[h] = row
		}
	}
	return historyGain, targetGain
}

// choose marks at most limit nodes, closed under ancestors, by decreasing gain.
func choose(gain []float64, parent []int32, limit int) []bool {
	order := make([]int32, len(gain))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(gain[b], gain[a]) })
	chosen := make([]bool, len(gain))
	chosen[root], limit = true, limit-1
	for _, node := range order {
		needed := 0
		for n := node; !chosen[n]; n = parent[n] {
			needed++
		}
		for n := node; needed <= limit && !chosen[n]; n = parent[n] {
			chosen[n] = true
		}
		if needed <= limit {
			limit -= needed
		}
	}
	return chosen
}
