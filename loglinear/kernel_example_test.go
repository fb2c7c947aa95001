package loglinear_test

import (
	"fmt"
	"log"

	"github.com/suitei-nlp/suitei/loglinear"
)

// One support vector z = (1, 2) gives the score (1 + x₀ + 2x₁)².
func ExampleModel_Expand() {
	z := loglinear.Vector{Index: []uint32{0, 1}, Value: []float64{1, 2}}
	spec := loglinear.Spec{Kernel: loglinear.Kernel{Degree: 2}}
	model, err := loglinear.NewKernelModel(spec, []loglinear.Vector{z}, []float64{1})
	if err != nil {
		log.Fatal(err)
	}
	table, err := model.Expand(1.5) // drops the constant and x₀²
	if err != nil {
		log.Fatal(err)
	}
	for _, term := range table.TopWeights(0, 10) {
		fmt.Println(term.Weight, term.Name)
	}
	// Output:
	// 4 #0 & #1
	// 4 #1
	// 4 #1 & #1
	// 2 #0
}
