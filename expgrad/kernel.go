package expgrad

import (
	"errors"

	"github.com/suitei-nlp/suitei/loglinear"
)

func newKernelStore(loglinear.Spec) (store, error) {
	return nil, errors.New("expgrad: kernels are not supported")
}
