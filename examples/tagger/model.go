package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/suitei-nlp/suitei/viterbi"
)

// costsPerNat scales −log p to the 16-bit integers that MeCab also uses.
const costsPerNat = 500

func costOf(p float64) int16 {
	return int16(max(-math.MaxInt16, min(math.MaxInt16, math.Round(-costsPerNat*math.Log(p)))))
}

// settings choose the estimator of connections.
type settings struct {
	method   string
	contexts int // for the nested methods; 0 for no limit
}

// A model is a vocabulary with its costs.
type model struct {
	*vocabulary
	settings
	prices    []int32 // for each entry: left context, right context, cost
	connector viterbi.Connector[int64]
}

const priceSize = 3

func (m *model) price(entry int32) (left, right, cost int32) {
	p := m.prices[priceSize*int(entry):][:priceSize]
	return p[0], p[1], p[2]
}

// size returns the number of contexts on each side of a connection.
func (m *model) size() (rights, lefts int) {
	for e := range int32(len(m.tagOf)) {
		left, right, _ := m.price(e)
		rights, lefts = max(rights, int(right)+1), max(lefts, int(left)+1)
	}
	return rights, lefts
}

// A pricing is what an estimator makes of a vocabulary:
// P(b|a) = transition(rights[a], lefts[b]) · emissions[b].
type pricing struct {
	lefts, rights []int32
	emissions     []float64
	transition    func(right, left int32) float64
	fitsMatrix    bool
}

func newPricing(entries int) pricing {
	return pricing{lefts: make([]int32, entries), rights: make([]int32, entries), emissions: make([]float64, entries)}
}

// estimate prices the vocabulary's entries and connections.
func (v *vocabulary) estimate(s settings) (m *model, err error) {
	var p pricing
	if b, ok := baselines[s.method]; ok {
		p = v.priceBaseline(b)
	} else if p, err = v.priceNested(s); err != nil {
		return nil, err
	}
	rights, lefts := v.renumber(p.rights), v.renumber(p.lefts)
	connect := func(right, left int32) int64 { return int64(costOf(p.transition(rights[right], lefts[left]))) }
	m = &model{vocabulary: v, settings: s, prices: make([]int32, 0, priceSize*len(p.emissions)), connector: viterbi.Func[int64](connect)}
	for e, emission := range p.emissions {
		m.prices = append(m.prices, p.lefts[e], p.rights[e], int32(costOf(emission)))
	}
	if p.fitsMatrix {
		matrix := &viterbi.Matrix{Rights: len(rights), Costs: make([]int16, len(rights)*len(lefts))}
		for right := range len(rights) {
			for left := range len(lefts) {
				matrix.Costs[left*len(rights)+right] = int16(connect(int32(right), int32(left)))
			}
		}
		m.connector = matrix
	}
	return m, nil
}

// renumber numbers the contexts in use from the boundary's on, commonest first so
// that the busy part of a matrix is small. It returns their former numbers.
func (v *vocabulary) renumber(contexts []int32) (former []int32) {
	weight := make([]float64, slices.Max(contexts)+1)
	for e, context := range contexts {
		if weight[context] == 0 {
			former = append(former, context)
		}
		weight[context] += float64(v.expected[e])
	}
	slices.SortStableFunc(former[1:], func(a, b int32) int { return cmp.Compare(weight[b], weight[a]) })
	number := make([]int32, len(weight))
	for i, context := range former {
		number[context] = int32(i)
	}
	for e, context := range contexts {
		contexts[e] = number[context]
	}
	return former
}
