package poly

import (
	"cmp"
	"math"
	"slices"
)

// A Sum is the weight vectors w_c = Σ_i Coef[i*Width+c]·φ(Support[i]). Its
// vectors must pass [Kernel.Check].
type Sum struct {
	Kernel  Kernel
	Width   int
	Support []Vector
	Coef    []float64
}

// An Expansion enumerates the monomials of a [Sum], depth first: it groups the
// support vectors by a monomial's first factor, each group by the second, and
// adds up the columns of one row at a time. So it needs memory for the support
// vectors alone, however many monomials there are.
type Expansion struct {
	kernel  Kernel
	width   int
	ids     []uint32  // by rank; the constant's is unused
	support []Vector  // by rank, the constant first
	coef    []float64 // times each vector's scale
	// bound is, for each support vector, the most that it adds to any weight.
	bound []float64

	threshold float64
	visit     func(Monomial, []float64) bool
	levels    [3]grouping
	row       []float64
}

// An occurrence is a support vector that has the factors chosen so far, and
// their positions in it.
type occurrence struct {
	vector int32
	at     [2]uint16
}

// A grouping sorts occurrences by their next factor.
type grouping struct {
	count  []int // by rank; all 0 between uses
	ranks  []uint32
	sorted []occurrence
}

// Expand prepares to enumerate the monomials of the features that keep accepts.
func (s Sum) Expand(keep func(id uint32) bool) *Expansion {
	e := &Expansion{kernel: s.Kernel, width: s.Width, coef: slices.Clone(s.Coef)}
	e.ids = byFrequency(s.Support, keep)
	ranks := ranksOf(e.ids)
	var w Scratch
	for i, z := range s.Support {
		w.ranked.reset()
		w.unknown.reset()
		for k, id := range z.Index {
			if rank := ranks.get(id); rank > 0 {
				w.ranked.push(rank, z.at(k))
			} else {
				w.unknown.push(id, z.at(k))
			}
		}
		z = w.ranker.sort(w.ranked)
		coef := e.coef[i*s.Width:][:s.Width]
		w.normalize(s.Kernel, coef, z)
		e.bound = append(e.bound, largest(coef)*s.Kernel.power(largest(z.Value))*s.Kernel.orderings(Monomial{2, 1, 0}))
		if !slices.ContainsFunc(z.Value, notOne) {
			z.Value = nil
		}
		e.support = append(e.support, z.clone())
	}
	for i := range e.levels[:s.Kernel.Degree] {
		e.levels[i].count = make([]int, len(e.ids))
	}
	e.row = make([]float64, len(e.ids)*s.Width)
	return e
}

// byFrequency returns a 0 and then the features, the most frequent first.
func byFrequency(vectors []Vector, keep func(id uint32) bool) []uint32 {
	numbers := newIDMap(0)
	ids, counts := []uint32{0}, []int{0}
	for _, z := range vectors {
		for _, id := range z.Index {
			if numbers.get(id) == 0 && keep(id) {
				numbers.put(id, uint32(len(ids)))
				ids, counts = append(ids, id), append(counts, 0)
			}
			counts[numbers.get(id)]++
		}
	}
	slices.SortFunc(ids[1:], func(a, b uint32) int {
		return cmp.Or(counts[numbers.get(b)]-counts[numbers.get(a)], cmp.Compare(a, b))
	})
	return ids
}

func largest(values []float64) (magnitude float64) {
	for _, v := range values {
		magnitude = max(magnitude, math.Abs(v))
	}
	return magnitude
}

// Features appends the features of a monomial in rising order, without the constant.
func (e *Expansion) Features(dst []uint32, m Monomial) []uint32 { return featuresOf(dst, e.ids, m) }

func featuresOf(dst, ids []uint32, m Monomial) []uint32 {
	start := len(dst)
	for _, rank := range m {
		if rank > 0 {
			dst = append(dst, ids[rank])
		}
	}
	slices.Sort(dst[start:])
	return dst
}

// Each visits, in order and for as long as visit returns true, each monomial
// that has a weight other than 0 whose magnitude is at least threshold. Its
// smaller weights come as 0.
func (e *Expansion) Each(threshold float64, visit func(m Monomial, weights []float64) bool) {
	all := make([]occurrence, len(e.support))
	for i := range all {
		all[i].vector = int32(i)
	}
	e.threshold, e.visit = threshold, visit
	e.descend(Monomial{}, 0, all)
}

// rest returns the entries of a support vector that can be the factor at depth.
func (e *Expansion) rest(o occurrence, depth int) []uint32 {
	if depth == 0 {
		return e.support[o.vector].Index
	}
	return e.support[o.vector].Index[:o.at[depth-1]+1]
}

// descend visits the monomials that begin with the first depth factors of m.
func (e *Expansion) descend(m Monomial, depth int, group []occurrence) (more bool) {
	bound := 0.0
	for _, o := range group {
		bound += e.bound[o.vector]
	}
	if bound*(1+1e-9) < e.threshold { // with room for rounding
		return true
	}
	if depth == e.kernel.Degree-1 {
		return e.sumRow(m, group)
	}
	g := &e.levels[depth]
	e.split(g, depth, group)
	start := 0
	more = true
	for _, m[depth] = range g.ranks {
		end := g.count[m[depth]]
		more = more && e.descend(m, depth+1, g.sorted[start:end])
		g.count[m[depth]], start = 0, end
	}
	return more
}

// split sorts by counting, and leaves in count where each rank's group ends.
func (e *Expansion) split(g *grouping, depth int, group []occurrence) {
	g.ranks = g.ranks[:0]
	for _, o := range group {
		for _, rank := range e.rest(o, depth) {
			if g.count[rank]++; g.count[rank] == 1 {
				g.ranks = append(g.ranks, rank)
			}
		}
	}
	slices.Sort(g.ranks)
	total := 0
	for _, rank := range g.ranks {
		g.count[rank], total = total, total+g.count[rank]
	}
	g.sorted = slices.Grow(g.sorted[:0], total)[:total]
	for _, o := range group {
		for k, rank := range e.rest(o, depth) {
			o.at[depth] = uint16(k)
			g.sorted[g.count[rank]] = o
			g.count[rank]++
		}
	}
}

// sumRow visits the monomials of one row.
func (e *Expansion) sumRow(m Monomial, group []occurrence) (more bool) {
	depth := e.kernel.Degree - 1
	g, width := &e.levels[depth], e.width
	columns, seen := g.ranks[:0], g.count
	for _, o := range group {
		z, coef := e.support[o.vector], e.coef[int(o.vector)*width:][:width]
		product := 1.0
		for _, k := range o.at[:depth] {
			product *= z.at(int(k))
		}
		for k, rank := range e.rest(o, depth) {
			if seen[rank] == 0 {
				seen[rank], columns = 1, append(columns, rank)
			}
			if width == 1 {
				e.row[rank] += product * z.at(k) * coef[0]
			} else {
				addScaled(e.row[int(rank)*width:][:width], product*z.at(k), coef)
			}
		}
	}
	kept := columns[:0]
	for _, m[depth] = range columns {
		weights, orderings := e.row[int(m[depth])*width:][:width], e.kernel.orderings(m)
		for c := range weights {
			weights[c] *= orderings
		}
		if seen[m[depth]] = 0; Prune(weights, e.threshold) {
			kept = append(kept, m[depth])
		}
	}
	slices.Sort(kept)
	g.ranks, more = columns, true
	for _, m[depth] = range kept {
		weights := e.row[int(m[depth])*width:][:width]
		more = more && e.visit(m, weights)
		clear(weights)
	}
	return more
}

// Prune clears the weights below threshold, and reports whether any is left.
func Prune(weights []float64, threshold float64) (left bool) {
	for c, w := range weights {
		if math.Abs(w) < threshold {
			weights[c] = 0
		}
		left = left || weights[c] != 0
	}
	return left
}

// Top returns the monomials that have the n weights of largest magnitude, less
// any that tie with one that is left out. The threshold rises as they are found.
func (e *Expansion) Top(n int) *Table {
	b := builder{kernel: e.kernel, width: e.width}
	e.Each(0, func(m Monomial, weights []float64) bool {
		if b.add(m, weights); len(b.monomials)/2 > n {
			e.threshold = b.keepTop(n)
		}
		return true
	})
	b.keepTop(n)
	return b.table(e.ids)
}

// Table returns the monomials that [Expansion.Each] visits, or nil if they have
// more than limit weights.
func (e *Expansion) Table(threshold float64, limit int) *Table {
	b := builder{kernel: e.kernel, width: e.width}
	e.Each(threshold, func(m Monomial, weights []float64) bool {
		b.add(m, weights)
		return len(b.weights) <= limit
	})
	if len(b.weights) > limit {
		return nil
	}
	return b.table(e.ids)
}
