// Package sparse multiplies sparse vectors with dense weights.
//
// A vector is a list of indices and a list of their values. Where there are
// no values, each is 1.
package sparse

// Dot returns w·x. Indices past the end of w have weight 0.
func Dot(w []float64, index []uint32, value []float64) (sum float64) {
	if len(value) == 0 {
		for _, f := range index {
			if uint(f) < uint(len(w)) {
				sum += w[f]
			}
		}
		return sum
	}
	value = value[:len(index)]
	for k, f := range index {
		if uint(f) < uint(len(w)) {
			sum += w[f] * value[k]
		}
	}
	return sum
}

// SumRows sets dst to the sum of the indexed rows, each times its value. Row
// f starts at w[f*stride]. Rows past the end of w are 0.
func SumRows(dst, w []float64, stride int, index []uint32, value []float64) {
	clear(dst)
	for k, f := range index {
		if uint64(f)*uint64(stride) >= uint64(len(w)) {
			continue
		}
		v := 1.0
		if len(value) > 0 {
			v = value[k]
		}
		for c, weight := range w[int(f)*stride:][:len(dst)] {
			dst[c] += v * weight
		}
	}
}

// AddRows adds src, times its value, to each indexed row. Row f starts at
// w[f*stride], and must exist.
func AddRows(w []float64, stride int, index []uint32, value, src []float64) {
	for k, f := range index {
		v := 1.0
		if len(value) > 0 {
			v = value[k]
		}
		row := w[int(f)*stride:][:len(src)]
		for c, s := range src {
			row[c] += v * s
		}
	}
}
