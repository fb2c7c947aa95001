package viterbi

// Cost is a type that costs are summed in. Integers are exact and a little
// faster. With floating point, a cost of +Inf forbids a node or a connection;
// no cost may be NaN or −Inf.
type Cost interface {
	~int | ~int64 | ~float32 | ~float64
}

// Boundary is the context of the start and of the end of the input.
const Boundary = 0

// A Connector prices the step from one node to the next.
type Connector[C Cost] interface {
	// Connect returns the cost of following a node whose Right context is
	// right by one whose Left context is left. It may be asked twice about
	// one pair and must answer alike.
	Connect(right, left int32) C
}

// Func makes a function a [Connector].
type Func[C Cost] func(right, left int32) C

// Connect returns f(right, left).
func (f Func[C]) Connect(right, left int32) C { return f(right, left) }

// A Matrix is a dense table of 16-bit connection costs, laid out as MeCab's.
// It is the fastest [Connector]: the search reads it without a call.
// In a search, a node with a context outside the table lies on no path.
type Matrix struct {
	Rights int     // number of Right contexts
	Costs  []int16 // indexed by left*Rights + right
}

// size returns the number of contexts on each side.
func (m *Matrix) size() (rights, lefts uint) {
	if m == nil || m.Rights <= 0 {
		return 0, 0
	}
	return uint(m.Rights), uint(len(m.Costs) / m.Rights)
}

// Connect returns the table's entry for the two contexts, which must be within it.
func (m *Matrix) Connect(right, left int32) int64 {
	return int64(m.Costs[int(left)*m.Rights+int(right)])
}
