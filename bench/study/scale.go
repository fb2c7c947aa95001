package main

import (
	"fmt"
	"slices"

	"github.com/suitei-nlp/suitei/bench/study/internal/measure"
	"github.com/suitei-nlp/suitei/bench/study/internal/report"
)

// A growth is a job that is run at several sizes.
type growth struct {
	title     string
	workloads []string
	programs  func() []*entrant
}

func (s *study) growths() []growth {
	return []growth{
		{"Bigram training", []string{"ja-train.tsv", "ja-classes.tsv"}, func() []*entrant {
			return []*entrant{s.enter("Suitei", s.example("bigram train -model scaled.model -classes scaled-ja-classes.tsv scaled-ja-train.tsv"))}
		}},
		{"Two-label training", []string{"pp-train.svm"}, func() []*entrant {
			programs := []*entrant{s.enter("Suitei", s.example("classify train -model scaled.model scaled-pp-train.svm"))}
			if s.hasLIBLINEAR() {
				programs = append(programs, s.enter("LIBLINEAR, dual", command("liblinear-train -q -s 7 scaled-pp-train.svm scaled.model")))
			}
			return programs
		}},
		{"Japanese tagging and parsing", []string{"ja.txt", "ja.knp"}, func() []*entrant {
			s.run(s.example("tagger train -model known.model -lexicon ja-dev.knp ja-train.knp"))
			if !s.parserModel {
				s.trainParser()
			}
			programs := []*entrant{s.enter("Suitei's tagger", s.example("tagger predict -model known.model scaled-ja.txt").onOneCore())}
			if s.hasMeCab() {
				programs = append(programs, s.enter(stock, stockMeCab("scaled-ja.txt")))
			}
			return append(programs,
				s.enter("Suitei's parser", s.example("parser predict -model parser.model scaled-ja.knp").onOneCore()),
				s.enter("training Suitei's tagger", s.example("tagger train -model scaled.model scaled-ja.knp")))
		}},
	}
}

func (s *study) scale() {
	factors := []float64{0.1, 1, 10}
	if s.quick {
		factors = []float64{1, 10}
	}
	var panels []report.Panel
	for _, g := range s.growths() {
		if s.has(g.workloads...) {
			panels = append(panels, s.grow(g, factors)...)
		}
	}
	s.chart("scale", "CPU time and peak memory against the size of the input", panels...)
}

// grow runs each program once at each size. The table has the usual size and the largest.
func (s *study) grow(g growth, factors []float64) []report.Panel {
	const size = "size of the input ÷ the usual"
	cpu, memory := report.Panel{Title: g.title + ": time", X: size, Y: "CPU seconds"}, report.Panel{Title: g.title + ": memory", X: size, Y: "peak MB"}
	programs := g.programs()
	for _, factor := range factors {
		for _, name := range g.workloads {
			s.ok(s.store.MakeScaled(name, factor))
		}
		for _, p := range programs {
			p.Samples = append(p.Samples, p.run())
		}
	}
	t, usual, largest := report.Table{Title: g.title}, slices.Index(factors, 1), len(factors)-1
	for _, p := range programs {
		times, peaks := report.Series{Name: p.Name}, report.Series{Name: p.Name}
		for i, sample := range p.Samples {
			times.Points = append(times.Points, [2]float64{factors[i], sample.CPU})
			peaks.Points = append(peaks.Points, [2]float64{factors[i], sample.PeakMB})
		}
		cpu.Series, memory.Series = append(cpu.Series, times), append(memory.Series, peaks)
		t.Rows = append(t.Rows,
			report.Row{Name: p.Name + ", usual size", Command: p.Command, Samples: []measure.Sample{p.Samples[usual]}},
			report.Row{Name: fmt.Sprintf("%s, × %g", p.Name, factors[largest]), Samples: []measure.Sample{p.Samples[largest]}})
	}
	s.table(t)
	return []report.Panel{cpu, memory}
}
