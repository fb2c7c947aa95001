package kernel

import (
	"math"

	"github.com/suitei-nlp/suitei/internal/lists"
	"github.com/suitei-nlp/suitei/internal/parallel"
	"github.com/suitei-nlp/suitei/internal/vec"
)

// dense scores every class of targets under every history, in logarithms. It
// never subtracts, so it is precise for any weights. Histories are taken in
// trie order, so that a list which they share is added once.
type dense struct {
	*Structure
	counts  []float64
	columns []int32 // the target list of each item of Features

	classes []int32   // the target nodes at which targets end
	sizes   []float64 // and how many
	flat    bool      // each list is one class, so the target trie can be skipped
}

// Shards are cut by work alone, and added in order, so that the result does
// not depend on the number of cores.
const (
	maxShards          = 64
	minShardWork       = 1 << 18
	shardWorkByFeature = 8 // against the cost of clearing and adding a shard's sums
)

type denseScratch struct {
	weights []float64 // in the order of Features.Items
	walkers []walker
}

func newDense(s *Structure, counts []float64) *dense {
	d := &dense{Structure: s, counts: counts, columns: make([]int32, len(s.Features.Items)), flat: true}
	for i, f := range s.Features.Items {
		d.columns[i] = s.TargetList[f]
		d.flat = d.flat && d.columns[i] != lists.All
	}
	listSizes := make([]float64, s.Targets.Nodes.Len())
	for v, size := range s.Targets.Size {
		if size > 0 {
			d.classes, d.sizes = append(d.classes, int32(v)), append(d.sizes, size)
		}
		begun := s.Targets.Lists.Row(int32(v))
		d.flat = d.flat && len(begun) == 1 && s.Targets.Parent[v] <= 0
		listSizes[begun[0]] = size
	}
	if d.flat = d.flat && len(listSizes) == s.Targets.Len(); d.flat {
		d.sizes = listSizes
	}
	return d
}

// pass adds to expected, unless it is nil, and fills logZ for the given
// history nodes, which are in increasing order.
func (d *dense) pass(s *denseScratch, histories []int32, logZ, expected, weights []float64) {
	features := d.Features.Items
	s.weights = sized(s.weights, len(features))
	parallel.Ranges(len(features), 1<<16, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			s.weights[i] = weights[features[i]]
		}
	})
	work := float64(len(histories)) * float64(d.Targets.Len()+d.Targets.Nodes.Len())
	shards := int(max(1, min(maxShards, float64(len(histories)), work/float64(minShardWork+shardWorkByFeature*len(features)))))
	turns := make([]chan struct{}, shards)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	s.walkers = sized(s.walkers, parallel.Workers(shards))
	parallel.For(len(s.walkers), shards, func(worker, shard int) {
		w := &s.walkers[worker]
		w.walk(d, histories[shard*len(histories)/shards:(shard+1)*len(histories)/shards], logZ, s.weights, expected != nil)
		if expected == nil {
			return
		}
		if shard > 0 {
			<-turns[shard-1]
		}
		for i, f := range features {
			expected[f] += w.expected[i]
		}
		close(turns[shard])
	})
}

// A walker holds a path from the root of the history trie.
type walker struct {
	*dense
	weights, expected []float64 // in the order of Features.Items
	levels            []level   // the first lies above the root
	depth             int
	perNode, perClass []float64
}

// A level has a score and an expected count for each target list.
type level struct {
	node          int32
	scores, flows []float64
}

func (w *walker) walk(d *dense, histories []int32, logZ, weights []float64, expect bool) {
	w.dense, w.weights, w.expected = d, weights, sized(w.expected, len(weights))
	w.perNode, w.perClass = sized(w.perNode, d.Targets.Len()), sized(w.perClass, len(d.sizes))
	clear(w.expected)
	if w.level(0).node = -1; d.flat && d.sizes[lists.All] == 0 {
		w.levels[0].scores[lists.All] = math.Inf(-1) // no target is outside the lists
	}
	for _, h := range histories {
		for w.depth > 0 && h >= d.Histories.End[w.levels[w.depth].node] {
			w.leave(expect)
		}
		w.enter(h)
		logZ[h] = w.normalise(&w.levels[w.depth], d.counts[h])
	}
	for w.depth > 0 {
		w.leave(expect)
	}
}

func (w *walker) level(depth int) *level {
	if depth == len(w.levels) {
		n := w.Targets.Nodes.Len()
		w.levels = append(w.levels, level{scores: make([]float64, n), flows: make([]float64, n)})
	}
	return &w.levels[depth]
}

// enter extends the path down to node n.
func (w *walker) enter(n int32) {
	if parent := w.Histories.Parent[n]; parent != w.levels[w.depth].node {
		w.enter(parent)
	}
	w.depth++
	l := w.level(w.depth)
	l.node = n
	scores := l.scores
	copy(scores, w.levels[w.depth-1].scores)
	clear(l.flows)
	for _, list := range w.Histories.Lists.Row(n) {
		start, end := w.Features.Span(list)
		weights := w.weights[start:end]
		for i, column := range w.columns[start:end] {
			scores[column] += weights[i]
		}
	}
}

func (w *walker) leave(expect bool) {
	l := &w.levels[w.depth]
	if w.depth--; !expect {
		return
	}
	flows := l.flows
	for _, list := range w.Histories.Lists.Row(l.node) {
		start, end := w.Features.Span(list)
		expected := w.expected[start:end]
		for i, column := range w.columns[start:end] {
			expected[i] += flows[column]
		}
	}
	vec.AddScaled(w.levels[w.depth].flows, 1, flows)
}

// normalise adds a history's expected counts to its level, and returns log Z.
func (w *walker) normalise(l *level, count float64) float64 {
	scores, masses := l.scores, w.perClass
	if !w.flat {
		scores = masses
		w.Targets.PushDown(w.perNode, l.scores)
		for i, v := range w.classes {
			scores[i] = w.perNode[v]
		}
	}
	peak := vec.Max(scores)
	if math.IsInf(peak, -1) {
		return peak
	}
	vec.Affine(masses, 1, scores, -peak)
	vec.Exp(masses, masses)
	vec.Mul(masses, masses, w.sizes)
	z := vec.Sum(masses)
	if share := count / z; w.flat {
		vec.AddScaled(l.flows, share, masses)
	} else {
		clear(w.perNode)
		for i, v := range w.classes {
			w.perNode[v] = share * masses[i]
		}
		w.Targets.PullUp(l.flows, w.perNode)
	}
	return peak + math.Log(z)
}
