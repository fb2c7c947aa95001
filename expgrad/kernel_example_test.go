package expgrad_test

import (
	"fmt"
	"log"

	"github.com/suitei-nlp/suitei/expgrad"
	"github.com/suitei-nlp/suitei/loglinear"
)

// Whether two words agree depends on neither alone, so it takes a kernel.
func Example_kernel() {
	var names loglinear.Vocabulary
	examples := []loglinear.Example{
		{Features: names.Vector("dog", "barks"), Correct: 1},
		{Features: names.Vector("dog", "bark"), Correct: 0},
		{Features: names.Vector("dogs", "barks"), Correct: 0},
		{Features: names.Vector("dogs", "bark"), Correct: 1},
	}
	learner, err := expgrad.NewLearner(expgrad.Options{Kernel: loglinear.Kernel{Degree: 2}})
	if err != nil {
		log.Fatal(err)
	}
	for range 20 {
		if err := learner.Update(examples...); err != nil {
			log.Fatal(err)
		}
	}
	model, err := learner.Averaged().Expand(0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(model.WithNames(&names, nil).Explain(examples[0], 1))
	// Output:
	// P(1) = 0.9317, score +1.3068
	//   +1.3068  dog & barks
}
