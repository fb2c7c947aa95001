// Package softmax turns scores into probabilities without overflow.
package softmax

import "math"

// ArgMax returns the position of the first of the largest scores.
func ArgMax(scores []float64) int {
	best := 0
	for y, s := range scores {
		if s > scores[best] {
			best = y
		}
	}
	return best
}

// Probs sets dst[y] to exp(scores[y])/Z and returns log Z. There must be a
// score, and dst may be scores itself.
func Probs(dst, scores []float64) (logZ float64) {
	top := scores[ArgMax(scores)]
	dst = dst[:len(scores)]
	z := 0.0
	for y, s := range scores {
		dst[y] = math.Exp(s - top)
		z += dst[y]
	}
	scale := 1 / z
	for y := range dst {
		dst[y] *= scale
	}
	return top + math.Log(z)
}
