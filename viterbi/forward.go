package viterbi

import "slices"

// The forward pass lists a batch of edges, prices them all, and then relaxes them
// all. Pricing in one tight loop lets the processor wait for many cache misses in
// a large matrix at once, and relaxing in another leaves it no branch to guess.
// There are no back pointers: the few that a path needs are found again.

// An edge leads from one arrival to the next.
type edge[C Cost] struct {
	from, to    int32
	right, left int32
	cost        C // of the node that it leads to; once priced, with the connection
}

const edgesPerBatch = 512

// forward finds the cheapest arrival through every node that the start can reach.
// It gives up if the nodes are out of order.
func (l *Lattice[C]) forward(c Connector[C]) (inOrder bool) {
	l.arrivals = slices.Grow(l.arrivals[:0], len(l.nodes)+1)[:len(l.nodes)+1]
	l.last = slices.Grow(l.last[:0], int(l.length)+1)[:l.length+1]
	nodes, arrivals, last, edges := l.nodes, l.arrivals, l.last, l.edges[:0]
	for i := range last {
		last[i] = none
	}
	arrivals[start], last[0] = arrival[C]{right: Boundary, previous: none}, start
	at := int32(0)
	for i := range nodes {
		n, to := &nodes[i], int32(i+1)
		if n.Begin < 0 || n.End <= n.Begin || n.End > l.length {
			continue
		}
		if n.Begin < at {
			return false
		}
		if at = n.Begin; last[at] == none {
			continue
		}
		for from := last[at]; from != none; from = arrivals[from].previous {
			edges = append(edges, edge[C]{})
			e := &edges[len(edges)-1] // filled in place, as in Add
			e.from, e.to, e.right, e.left, e.cost = from, to, arrivals[from].right, n.Left, n.Cost
		}
		arrivals[to], last[n.End] = arrival[C]{right: n.Right, previous: last[n.End]}, to
		if len(edges) >= edgesPerBatch {
			relax(c, edges, arrivals)
			edges = edges[:0]
		}
	}
	relax(c, edges, arrivals)
	l.edges = edges
	return true
}

// relax takes edges that are grouped by where they lead, in order.
func relax[C Cost](c Connector[C], edges []edge[C], arrivals []arrival[C]) {
	if m, ok := any(c).(*Matrix); ok {
		costs, rights := m.Costs, m.Rights
		for i := range edges {
			e := &edges[i]
			e.cost += C(costs[int(e.left)*rights+int(e.right)])
		}
	} else {
		for i := range edges {
			e := &edges[i]
			e.cost += c.Connect(e.right, e.left)
		}
	}
	var best C
	to := int32(none)
	for i := range edges {
		e := &edges[i]
		through := arrivals[e.from].cost + e.cost
		if e.to != to {
			best = through
		}
		best, to = min(best, through), e.to
		arrivals[to].cost = best
	}
}
