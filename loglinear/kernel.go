package loglinear

import (
	"fmt"

	"github.com/suitei-nlp/suitei/internal/modelfile"
)

// A Kernel is the polynomial kernel (1 + x·z)^Degree. The zero value is no
// kernel: the plain product x·z.
type Kernel struct {
	// Degree is from 1 to 3, or 0 for no kernel.
	Degree int
	// Normalize scales every mapped vector to unit length.
	Normalize bool
}

func (k Kernel) validate() error {
	if k.Degree < 0 || k.Degree > 3 || k.Degree == 0 && k.Normalize {
		return fmt.Errorf("loglinear: the kernel's degree is %d; it must be from 1 to 3", k.Degree)
	}
	return nil
}

func decodeKernelWeights(f *modelfile.File, _ Spec) weights {
	_ = f.Damaged("kernels are not supported")
	return nil
}
