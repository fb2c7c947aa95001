package viterbi

import (
	"cmp"
	"math"
	"slices"
)

// A Node is one candidate for the positions [Begin, End).
type Node[C Cost] struct {
	Begin, End  int32
	Left, Right int32 // contexts that it shows to the previous and to the next node
	ID          int32 // for the caller; the search ignores it
	Cost        C
}

// A Path covers the input from left to right.
type Path[C Cost] struct {
	Nodes []Node[C]
	Cost  C
}

// A Lattice holds the candidates for one input, and the scratch space to search
// them. The zero value is ready for Reset. It is not safe for concurrent use.
type Lattice[C Cost] struct {
	length   int32
	nodes    []Node[C]
	arrivals []arrival[C] // parallel to nodes
	last     []int32      // by position: the last reachable node that ends there
	frontier []arrival[C]
	path     []Node[C]
}

// An arrival is the cheapest way from the start through the end of one node.
type arrival[C Cost] struct {
	cost     C
	right    int32
	previous int32 // the previous reachable node with the same End
}

const none = -1

// Reset empties the lattice for an input of the given number of positions.
func (l *Lattice[C]) Reset(length int) {
	l.length = none
	if length >= 0 && length < math.MaxInt32 {
		l.length = int32(length)
	}
	l.nodes = l.nodes[:0]
}

// Add adds a candidate. Any order will do; that of Begin saves a sort. A node
// that is empty or reaches outside the input lies on no path.
func (l *Lattice[C]) Add(n Node[C]) { l.nodes = append(l.nodes, n) }

// Nodes returns the candidates, which a search puts in order of Begin.
// The slice is valid until the lattice next changes.
func (l *Lattice[C]) Nodes() []Node[C] { return l.nodes }

// Best returns the cheapest path, or false if no path of finite cost covers the
// input. The path's nodes are valid until the next search of this lattice.
func (l *Lattice[C]) Best(c Connector[C]) (Path[C], bool) {
	if !l.forward(c) {
		return Path[C]{}, false
	}
	if l.length == 0 {
		cost := c.Connect(Boundary, Boundary)
		return Path[C]{Cost: cost}, finite(cost)
	}
	i, cost := l.cheapest(c, l.length, Boundary)
	if !finite(cost) {
		return Path[C]{}, false
	}
	l.path = append(l.path[:0], l.nodes[i])
	for n := &l.nodes[i]; n.Begin > 0; n = &l.nodes[i] {
		if i = l.last[n.Begin]; l.arrivals[i].previous != none {
			i, _ = l.cheapest(c, n.Begin, n.Left)
		}
		l.path = append(l.path, l.nodes[i])
	}
	slices.Reverse(l.path)
	return Path[C]{Nodes: l.path, Cost: cost}, true
}

// forward finds the cheapest arrival through every node, and reports whether
// any reaches the end. It keeps no back pointers, which frees the inner loop of
// branches: the few that a path needs are found again by cheapest.
func (l *Lattice[C]) forward(c Connector[C]) bool {
	if l.length == none {
		return false
	}
	l.arrivals = slices.Grow(l.arrivals[:0], len(l.nodes))[:len(l.nodes)]
	l.last = slices.Grow(l.last[:0], int(l.length)+1)[:l.length+1]
	for !l.sweep(c) {
		slices.SortStableFunc(l.nodes, func(a, b Node[C]) int { return cmp.Compare(a.Begin, b.Begin) })
	}
	return l.length == 0 || l.last[l.length] != none
}

// sweep is the pass of forward. It gives up if the nodes are out of order.
func (l *Lattice[C]) sweep(c Connector[C]) bool {
	nodes, arrivals, last := l.nodes, l.arrivals, l.last
	for i := range last {
		last[i] = none
	}
	matrix, _ := any(c).(*Matrix)
	frontier, at := append(l.frontier[:0], arrival[C]{right: Boundary}), int32(0)
	for i := range nodes {
		n := &nodes[i]
		if n.Begin < 0 || n.End <= n.Begin || n.End > l.length {
			continue
		}
		if n.Begin != at {
			if n.Begin < at {
				return false
			}
			frontier, at = frontier[:0], n.Begin
			for p := last[at]; p != none; p = arrivals[p].previous {
				frontier = append(frontier, arrivals[p])
			}
		}
		if len(frontier) == 0 {
			continue
		}
		var best C
		if matrix != nil {
			row := matrix.row(n.Left)
			best = frontier[0].cost + C(row[frontier[0].right])
			for _, a := range frontier[1:] {
				best = min(best, a.cost+C(row[a.right]))
			}
		} else {
			best = frontier[0].cost + c.Connect(frontier[0].right, n.Left)
			for _, a := range frontier[1:] {
				best = min(best, a.cost+c.Connect(a.right, n.Left))
			}
		}
		arrivals[i] = arrival[C]{cost: best + n.Cost, right: n.Right, previous: last[n.End]}
		last[n.End] = int32(i)
	}
	l.frontier = frontier
	return true
}

// cheapest returns the best node to precede the context left at a reachable
// position, and the cost up to and including that connection.
func (l *Lattice[C]) cheapest(c Connector[C], position, left int32) (node int32, cost C) {
	node = none
	for p := l.last[position]; p != none; p = l.arrivals[p].previous {
		// The list runs from the last node to the first, so <= favours the first.
		if through := l.arrivals[p].cost + c.Connect(l.arrivals[p].right, left); node == none || through <= cost {
			node, cost = p, through
		}
	}
	return node, cost
}

func finite[C Cost](cost C) bool { return float64(cost) < math.Inf(1) }
