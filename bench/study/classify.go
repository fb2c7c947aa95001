package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/suitei-nlp/suitei/bench/study/internal/measure"
	"github.com/suitei-nlp/suitei/bench/study/internal/report"
	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/events"
)

// A fit is done once its objective is within this share of the optimum.
const nearEnough = 1e-3

const gapTitle = "Above the optimum"

func gapPanel(title, x string) report.Panel {
	return report.Panel{Title: title, X: x, Y: "objective ÷ optimum − 1", Rule: nearEnough}
}

// fitOurs runs classify train, and returns its cost and the objective that it reports.
func (s *study) fitOurs(file string, tolerance float64) (measure.Sample, float64) {
	sample, log := s.run(s.example("classify train -model classify.model -tolerance %g %s", tolerance, file))
	if !strings.Contains(log, "converged") {
		s.ok(fmt.Errorf("classify did not converge on %s: %s", file, log))
	}
	return sample, s.number(`objective ([^,]+),`, log)
}

// traceOurs returns the optimum for a file, which a duality gap of a millionth
// vouches for, and how near classify gets to it at looser tolerances.
func (s *study) traceOurs(file string) (optimum float64, trace report.Series) {
	_, optimum = s.fitOurs(file, 1e-6)
	trace.Name = "Suitei"
	for _, tolerance := range []float64{0.5, 0.03, nearEnough, 1e-4} {
		sample, objective := s.fitOurs(file, tolerance)
		trace.Points = append(trace.Points, [2]float64{sample.CPU, objective/optimum - 1})
	}
	return optimum, trace
}

// ladders hold LIBLINEAR's tolerances for its primal and dual solvers, loosest first.
var ladders = []struct {
	solver     int
	name       string
	tolerances []float64
}{
	{0, "LIBLINEAR, primal", []float64{0.1, 0.01, 0.003, 0.001, 3e-4, 1e-4, 1e-5}},
	{7, "LIBLINEAR, dual", []float64{10, 3, 1, 0.3, 0.1, 0.01}},
}

func (s *study) classify() {
	var panels []report.Panel
	for _, file := range []string{"a9a.svm", "pp-train.svm", "chunk-train.svm"} {
		if s.has(file) {
			panels = append(panels, s.twoLabels(file))
		}
	}
	s.chart("classify", "Distance from the optimum against CPU time, for Suitei and LIBLINEAR", panels...)
}

func (s *study) twoLabels(file string) report.Panel {
	examples := s.readExamples(file)
	optimum, trace := s.traceOurs(file)
	gap := func(model string) float64 {
		objective, err := logisticObjective(s.read(model), examples)
		if s.ok(err) && objective < optimum*(1-2e-6) {
			s.ok(fmt.Errorf("%s has the objective %v on %s, below the supposed optimum %v", model, objective, file, optimum))
		}
		return objective/optimum - 1
	}
	panel := gapPanel(file, "CPU seconds, whole process")
	panel.Series = append(panel.Series, trace)
	ours := s.enter("Suitei", s.example("classify train -model classify.model %s", file)).headline("Two labels, `" + file + "`")
	t := report.Table{Title: "`" + file + "`", Score: gapTitle, Notes: []string{fmt.Sprintf("The optimum is %.2f.", optimum)}}
	var peers []*entrant
	for _, ladder := range ladders {
		if !s.hasLIBLINEAR() {
			break
		}
		trace, before := report.Series{Name: ladder.name}, len(peers)
		for _, tolerance := range ladder.tolerances {
			train := command("liblinear-train -q -s %d -e %g %s liblinear.model", ladder.solver, tolerance, file)
			sample, _ := s.run(train)
			reached := gap("liblinear.model")
			if trace.Points = append(trace.Points, [2]float64{sample.CPU, reached}); reached <= nearEnough {
				peers = append(peers, s.enter(ladder.name, train).score(reached))
				break
			}
		}
		if panel.Series = append(panel.Series, trace); len(peers) == before {
			t.Notes = append(t.Notes, ladder.name+" did not get near enough at any tolerance tried.")
		}
	}
	entrants := append([]*entrant{ours}, peers...)
	s.race(entrants...)
	s.run(s.example("classify export -model classify.model -liblinear exported.model"))
	if ours.score(gap("exported.model")); *ours.Score > nearEnough {
		s.ok(fmt.Errorf("classify stopped %g above the optimum of %s", *ours.Score, file))
	}
	if len(peers) > 0 {
		t.Against = []string{slices.MinFunc(peers, func(a, b *entrant) int { return cmp.Compare(a.median().CPU, b.median().CPU) }).Name}
	}
	s.table(t, entrants...)
	return panel
}

// An example is a label and its features, numbered from 1.
type example struct {
	label  float64
	index  []int32
	values []float64
}

func (s *study) readExamples(file string) (examples []example) {
	for e, err := range events.NewReader(strings.NewReader(s.read(file)), corpus.Options{Name: file}).All() {
		if !s.ok(err) {
			break
		}
		var x example
		x.label, err = strconv.ParseFloat(e.Label, 64)
		s.ok(err)
		for _, f := range e.Features {
			x.index, x.values = append(x.index, int32(f.Index)), append(x.values, f.Value)
		}
		examples = append(examples, x)
	}
	return examples
}

// logisticObjective returns ½‖w‖² + Σ log-loss for a two-label model in LIBLINEAR's format.
func logisticObjective(model string, examples []example) (objective float64, err error) {
	header, body, _ := strings.Cut(model, "\nw\n")
	_, labels, _ := strings.Cut(header, "\nlabel ")
	var positive float64
	if _, err := fmt.Sscan(labels, &positive); err != nil {
		return 0, fmt.Errorf("the model names no label: %w", err)
	}
	weights := []float64{0}
	for field := range strings.FieldsSeq(body) {
		w, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return 0, err
		}
		weights, objective = append(weights, w), objective+w*w/2
	}
	for _, e := range examples {
		margin := 0.0
		for k, index := range e.index {
			if index < 1 || int(index) >= len(weights) {
				return 0, fmt.Errorf("the model has no weight for feature %d", index)
			}
			margin += weights[index] * e.values[k]
		}
		if e.label != positive {
			margin = -margin
		}
		objective += max(0, -margin) + math.Log1p(math.Exp(-math.Abs(margin)))
	}
	return objective, nil
}
