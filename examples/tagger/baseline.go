package main

// The published method is the nested one with the paper's hierarchy and tests.
const (
	defaultMethod = "nested"
	published     = "published"
)

var methods = []string{defaultMethod, "hmm1", "hmm2", "mm3", "sp", published}

// A baseline mixes relative frequencies of transitions between words and classes.
type baseline struct {
	subPOS bool // whether a class is a subclass, or a whole part of speech

	wordWord, wordClass, classWord, classClass float64
}

var baselines = map[string]baseline{
	"hmm1": {classClass: 1},
	"hmm2": {subPOS: true, classClass: 1},
	"mm3":  {subPOS: true, wordWord: 1},
	"sp":   {subPOS: true, wordWord: 100.0 / 121, wordClass: 10.0 / 121, classWord: 10.0 / 121, classClass: 1.0 / 121},
}

// backoff is the weight of P(word) in every mixture, so that a path always exists.
const backoff = 1e-4

// priceBaseline prices an entry at P(word | class), and a connection at the rest.
func (v *vocabulary) priceBaseline(b baseline) pricing {
	classOfTag := numberTags(v.tags, func(t tag) tag {
		if b.subPOS {
			return tag{pos: t.pos, subPOS: t.subPOS}
		}
		return tag{pos: t.pos}
	})
	class := func(entry int32) int32 { return classOfTag[v.tagOf[entry]] }
	classCounts, tokens := make([]float64, len(v.tags)), 0.0
	for e, count := range v.counts {
		classCounts[class(int32(e))] += float64(count)
		tokens += float64(count)
	}
	size := func(class int32) float64 { return max(1, classCounts[class]) }

	// A pair is keyed by entries, or by complemented classes.
	pairs := map[[2]int32]float64{}
	v.eachPair(func(a, next int32, count float64) {
		pairs[[2]int32{^class(a), ^class(next)}] += count
		if b.wordWord > 0 {
			pairs[[2]int32{a, next}] += count
			pairs[[2]int32{a, ^class(next)}] += count
			pairs[[2]int32{^class(a), next}] += count
		}
	})
	betweenClasses := func(from, to int32) float64 {
		return b.classClass*pairs[[2]int32{^from, ^to}]/size(from) + backoff*size(to)/tokens
	}
	p := newPricing(len(v.tagOf))
	p.fitsMatrix, p.transition = b.wordWord == 0, betweenClasses
	for e := range int32(len(v.tagOf)) {
		if p.lefts[e], p.emissions[e] = e, float64(v.expected[e])/size(class(e)); p.fitsMatrix {
			p.lefts[e] = class(e)
		}
	}
	copy(p.rights, p.lefts)
	if !p.fitsMatrix {
		p.transition = func(a, next int32) float64 {
			from, to, countA := class(a), class(next), max(1, float64(v.counts[a]))
			toWord := b.wordWord*pairs[[2]int32{a, next}]/countA + b.classWord*pairs[[2]int32{^from, next}]/size(from)
			return toWord/p.emissions[next] + b.wordClass*pairs[[2]int32{a, ^to}]/countA + betweenClasses(from, to)
		}
	}
	return p
}
