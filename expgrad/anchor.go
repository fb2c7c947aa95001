package expgrad

import (
	"math"
	"slices"
)

// The passes that Fit needs grow in proportion to the examples' curvature,
// cost·‖x‖²·α(1 − α). Where that is large, an anchor brings them down to about
// its square root: each pass works on the objective plus (κ/2)·‖w − centre‖²,
// which is a stiffer update from the centre, and between passes the centre
// moves to the latest weights and a little beyond. Then
//
//	w = (v + κ·centre)/(1 + κ).
type anchor struct {
	kappa    float64
	slack    float64 // 1/(1 + κ)
	centre   []float64
	previous []float64 // w when the centre last moved

	strain   float64 // ½‖w − v‖², the anchor's part of the duality gap
	overshot bool    // the last pass pulled w back against its momentum

	// The centre moves once the anchored problem's own gap is below haste
	// times the anchor's penalty. Too much haste diverges, so it is cut
	// whenever the objective is well above the lowest so far.
	haste, lowest float64

	// The curvature of this pass is pull/mass.
	pull, mass float64
}

// observe counts an item toward the curvature, by how uncertain its α is.
func (a *anchor) observe(it *item, correct float64) {
	variance := correct * (1 - correct)
	a.mass += it.cost * variance
	a.pull += it.cost * variance * variance * it.curvature
}

const (
	// stiffening is κ over the curvature.
	stiffening = 0.7
	// mostHaste is the haste at the start. With 10, fits at a large C falter.
	mostHaste = 2.5
)

// accelerate sets κ and the centre for the next pass, and w to match.
func (b *batch) accelerate(objective float64) {
	kappa := stiffening * b.pull / (b.mass + tiny)
	b.pull, b.mass = 0, 0
	if b.centre == nil {
		// An anchor costs two copies of w, and a walk over them in each pass.
		// A small κ repays that only if w is small beside the examples.
		if kappa < 0.5 || kappa < 8 && kappa*b.reuse < 50 {
			return
		}
		b.centre, b.previous = make([]float64, len(b.w)), slices.Clone(b.w)
		b.haste, b.lowest = mostHaste, objective
	}
	// Until a problem is solved it must hold still, unless κ is far too small.
	solved := b.kappa*b.meanGap*b.unit*float64(len(b.items)) <= b.haste*b.strain
	switch {
	case !solved && kappa < 2*b.kappa:
		return
	case solved && objective < b.lowest:
		b.haste, b.lowest = min(2*b.haste, mostHaste), objective
	case solved && objective > 1.5*b.lowest:
		b.haste, b.lowest, b.overshot = b.haste/4, objective, true
	}
	kappa = max(kappa, 0.7*b.kappa) // a sudden release would fling w to v
	momentum := 0.0
	if root := math.Sqrt(1 + kappa); !b.overshot {
		momentum = (root - 1) / (root + 1)
	}
	slack := 1 / (1 + kappa)
	for i, w := range b.w {
		v := w + b.kappa*(w-b.centre[i])
		if solved {
			b.centre[i], b.previous[i] = w+momentum*(w-b.previous[i]), w
		}
		b.w[i] = slack * (v + kappa*b.centre[i])
	}
	b.kappa, b.slack = kappa, slack
}

// review sets strain and overshot for the weights after a pass.
func (a *anchor) review(w []float64) {
	squares, along := 0.0, 0.0
	for i, centre := range a.centre {
		d := w[i] - centre
		squares += d * d
		along += d * (w[i] - a.previous[i])
	}
	a.strain, a.overshot = a.kappa*a.kappa*squares/2, along < 0
}
