package suitei_test

import (
	"context"
	"fmt"

	"github.com/suitei-nlp/suitei/maxent"
)

// This is the example of the README, with errors left unchecked.
func Example() {
	var counts maxent.Counts[string, string] // [target, history]
	_ = counts.Add("apple", "eat", 3)
	_ = counts.Add("book", "read", 2)
	food := maxent.NewSet("food", "apple", "bread")
	ingest := maxent.NewSet("ingest", "eat", "devour")
	features := []maxent.Feature[string, string]{{Targets: food, Histories: ingest}}

	problem, _ := maxent.NewProblem(&counts, features, maxent.Options{})
	model, _, _ := maxent.Fit(context.Background(), problem, maxent.FitOptions{})
	fmt.Println(model.Explain("bread", "devour")) // neither word was ever counted
	// Output:
	// P(bread | devour) = 0.3949
	//   +0.631  food | ingest
	//   -1.560  normaliser
}
