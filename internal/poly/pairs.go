package poly

import (
	"math/bits"
	"slices"

	"github.com/suitei-nlp/suitei/internal/sparse"
)

// hotRanks is the side of the square in which the most frequent pairs lie.
const hotRanks = 256

// pairs indexes a table of degree 2 and width 1 for binary vectors, the case that
// a parser spends its time in. That time goes to cache misses, so a score is made
// in passes whose reads do not wait for each other: the ranks, their rows, the
// cells that the rows have, the weights of those.
type pairs struct {
	// hot is 0 above the diagonal, so that four rows can share a loop.
	hot  [hotRanks][hotRanks]float64
	rows []pairRow // by rank
}

// A pairRow describes a row that is not hot, in one cache line.
type pairRow struct {
	hot   [hotRanks / 64]uint64 // the hot columns that have a cell
	first [hotRanks / 64]uint32 // the first cell of each word of them
	// The other columns are listed[start:end], and have the cells from coldFirst.
	start, end, coldFirst uint32
	// A row with too many of those to read through is searched instead: this is
	// then its number in the level, plus 1.
	searched uint32
}

// minPairs is the size below which a table is fast enough without the index.
const minPairs = 1 << 12

// index makes what a table needs for scoring.
func (t *Table) index() {
	t.ranks = ranksOf(t.ids)
	if t.kernel.Degree == 2 && t.width == 1 && len(t.weights) >= minPairs {
		t.pairs = newPairs(t)
	}
}

func newPairs(t *Table) *pairs {
	p, columns := &pairs{rows: make([]pairRow, len(t.ids))}, &t.levels[1]
	t.levels[0].each(0, func(rank uint32, r int) {
		row := &p.rows[rank]
		columns.each(r, func(column uint32, cell int) {
			switch {
			case column > rank || column >= hotRanks:
			case rank < hotRanks:
				p.hot[rank][column] = t.weights[cell]
			default:
				if row.hot[column/64] == 0 {
					row.first[column/64] = uint32(cell)
				}
				row.hot[column/64] |= 1 << (column % 64)
			}
		})
		first, direct, listed := columns.row(r)
		hot, _ := slices.BinarySearch(listed, hotRanks)
		if direct > hotRanks || len(listed)-hot > 16*searchCost {
			row.searched = uint32(r) + 1
			return
		}
		row.start, row.end = columns.starts[2*r+1]+uint32(hot), columns.starts[2*r+3]
		row.coldFirst = uint32(first+hot) + direct
	})
	return p
}

// score returns w·φ(x) for a binary vector. It fails if an id is repeated.
func (p *pairs) score(t *Table, ids []uint32, w *Scratch) (score float64, ok bool) {
	mask, hot, cold, ok := w.rankBinary(t, ids)
	if !ok {
		return 0, false
	}
	listed, sink := t.levels[1].listed, uint32(0)
	for _, rank := range cold {
		w.present[rank] = 1
		if row := &p.rows[rank]; row.start < row.end {
			sink += listed[row.start]
		}
	}
	cells := w.cells[:0]
	for k, rank := range cold {
		row := &p.rows[rank]
		cells = row.appendHot(cells, &mask)
		cells = appendPresent(cells, listed[row.start:row.end], row.coldFirst, w.present)
		if row.searched > 0 {
			t.levels[1].match(int(row.searched-1), cold[:k+1], func(_, cell int) { cells = append(cells, uint32(cell)) })
		}
	}
	for _, rank := range cold {
		w.present[rank] = 0
	}
	w.cells, w.sink = cells, uint64(sink)
	return (sparse.Dot(t.weights, cells, nil) + p.sumHot(hot)) * t.kernel.scale(float64(len(ids))), true
}

func (r *pairRow) appendHot(cells []uint32, mask *[hotRanks / 64]uint64) []uint32 {
	n := len(cells)
	cells = slices.Grow(cells, hotRanks)
	out, k := (*[hotRanks]uint32)(cells[n:n+hotRanks]), 0
	for i, has := range &r.hot {
		for both := has & mask[i]; both != 0; both &= both - 1 {
			out[uint8(k)] = r.first[i] + uint32(bits.OnesCount64(has&(both-1)&^both))
			k++
		}
	}
	return cells[:n+k]
}

// appendPresent appends the cells, numbered from first, of the columns that are present.
func appendPresent(cells, columns []uint32, first uint32, present []uint8) []uint32 {
	for k, column := range columns {
		if present[column] != 0 {
			cells = append(cells, first+uint32(k))
		}
	}
	return cells
}

// rankBinary returns the rising ranks of the constant and of the ids that the
// table knows: the hot ones, as a mask too, and the rest.
func (w *Scratch) rankBinary(t *Table, ids []uint32) (mask [hotRanks / 64]uint64, hot, cold []uint32, distinct bool) {
	if len(w.present) < len(t.ids) {
		w.present = make([]uint8, len(t.ids))
	}
	size := len(ids) + 1
	w.lists = slices.Grow(w.lists[:0], 4*size)
	list := func(k int) []uint32 { return w.lists[k*size : (k+1)*size] }
	ranks, unsorted, unknown := list(0)[:len(ids)], list(1), list(2)
	for k, id := range ids {
		ranks[k] = t.ranks.home(id).id // for the cache
	}
	for k, id := range ids {
		ranks[k] = t.ranks.get(id)
	}
	var low [hotRanks/64 + 1]uint64
	colds, unknowns := 0, 0
	for k, rank := range ranks {
		low[min(rank, hotRanks)/64] |= 1 << (rank % 64)
		unsorted[colds], unknown[unknowns] = rank, ids[k]
		colds, unknowns = colds+oneIf(rank >= hotRanks), unknowns+oneIf(rank == 0)
	}
	low[0] |= 1
	mask, hot, cold = [hotRanks / 64]uint64(low[:]), list(0)[:0], list(3)[:colds]
	for i, word := range mask {
		for ; word != 0; word &= word - 1 {
			hot = append(hot, uint32(64*i+bits.TrailingZeros64(word)))
		}
	}
	distinct = sortDistinct(cold, unsorted[:colds]) && sortDistinct(unsorted[:unknowns], unknown[:unknowns])
	return mask, hot, cold, distinct && len(hot)+colds+unknowns == size
}

// sortDistinct sorts src into dst, and reports whether its values are distinct.
// A short list is sorted by counting the smaller values, which never branches.
func sortDistinct(dst, src []uint32) bool {
	n := len(src)
	if n <= 32 {
		total := 0
		for _, v := range src {
			place := 0
			for _, u := range src {
				place += int((uint64(u) - uint64(v)) >> 63)
			}
			dst[place], total = v, total+place
		}
		if total == n*(n-1)/2 {
			return true
		}
	}
	copy(dst, src)
	slices.Sort(dst)
	return len(slices.Compact(dst)) == n
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (p *pairs) sumHot(ranks []uint32) float64 {
	var s0, s1, s2, s3 float64
	end := len(ranks)
	for ; end >= 4; end -= 4 {
		r := ranks[end-4 : end]
		r0, r1, r2, r3 := &p.hot[uint8(r[0])], &p.hot[uint8(r[1])], &p.hot[uint8(r[2])], &p.hot[uint8(r[3])]
		for _, rank := range ranks[:end] {
			column := uint8(rank)
			s0, s1, s2, s3 = s0+r0[column], s1+r1[column], s2+r2[column], s3+r3[column]
		}
	}
	for _, rank := range ranks[:end] {
		for _, column := range ranks[:end] {
			s0 += p.hot[uint8(rank)][uint8(column)]
		}
	}
	return (s0 + s1) + (s2 + s3)
}
