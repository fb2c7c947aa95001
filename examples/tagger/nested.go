package main

import (
	"errors"
	"slices"

	"github.com/suitei-nlp/suitei/nested"
)

// fitNested estimates the connections between the training corpus's words.
func (v *vocabulary) fitNested(s settings) (*hierarchy, *nested.Model[string], error) {
	h, err := v.hierarchy(s.method)
	if err != nil {
		return nil, nil, err
	}
	histories, targets := map[int32][]string{}, map[int32][]string{}
	for entry, count := range v.counts {
		if count > 0 {
			histories[int32(entry)], targets[int32(entry)] = h.paths(int32(entry))
		}
	}
	var table nested.Table[string]
	v.eachPair(func(a, b int32, count float64) { err = errors.Join(err, table.Add(histories[a], targets[b], count)) })
	if err != nil {
		return nil, nil, err
	}
	var opts nested.Options
	if s.method == published {
		opts = nested.Published()
	}
	// An unseen target then has the probability of one occurrence, ready to scale.
	opts.UnseenCount, opts.MaxContexts = 1, s.contexts
	estimator, err := nested.Fit(&table, opts)
	return h, estimator, err
}

// priceNested prices by nested joint probability. Under a cap the connections fit
// a matrix; without one they are looked up in the estimator.
func (v *vocabulary) priceNested(s settings) (pricing, error) {
	h, estimator, err := v.fitNested(s)
	if err != nil {
		return pricing{}, err
	}
	p := newPricing(len(v.tagOf))
	for e, expected := range v.expected {
		history, target := h.paths(int32(e))
		left, perOccurrence := estimator.Target(append(slices.Clip(target), unseen))
		p.rights[e], p.lefts[e], p.emissions[e] = int32(estimator.History(history)), int32(left), perOccurrence*float64(expected)
	}
	p.transition = func(right, left int32) float64 { return estimator.Transition(int(right), int(left)) }
	if p.fitsMatrix = s.contexts > 0; p.fitsMatrix {
		table := estimator.Dense()
		p.transition = func(right, left int32) float64 { return table.At(int(right), int(left)) }
	}
	return p, nil
}
