package main

import (
	"fmt"
	"strings"

	"github.com/suitei-nlp/suitei/bench/study/internal/report"
)

func (s *study) trainParser() *entrant {
	train := s.enter("Suitei", s.example("parser train -model parser.model ja-train.knp"))
	s.race(train)
	s.parserModel = s.err == nil
	return train
}

func (s *study) parser() {
	if !s.has("ja-train.knp", "ja-dev.knp", "ja.knp", "ja.txt") {
		return
	}
	train := s.trainParser()
	size := fmt.Sprintf("The model file has %s MB.", report.Figure(float64(len(s.read("parser.model")))/1e6))
	s.table(report.Table{Title: "Training the parser", Notes: []string{size}}, train)

	type evaluation struct {
		Accuracy struct{ Arcs struct{ Value float64 } }
	}
	arcs := decode[evaluation](s, s.output(s.example("parser eval -json -model parser.model ja-dev.knp"))).Accuracy.Arcs.Value
	parse := func(name, file string) *entrant {
		return s.enter(name, s.example("parser predict -model parser.model %s", file).onOneCore())
	}
	entrants := []*entrant{parse("Suitei, gold words and bunsetsu", "ja.knp").score(100 * arcs).headline("Dependency parsing on one core")}
	if s.hasMeCab() {
		s.run(stockMeCab("ja.txt").to("ja.mecab"))
		entrants = append(entrants, parse("Suitei, from MeCab's words", "ja.mecab"), s.enter(stock, stockMeCab("ja.txt")))
	}
	s.race(entrants...)
	title := fmt.Sprintf("Parsing %s sentences on one core", report.Figure(float64(strings.Count(s.read("ja.txt"), "\n"))))
	s.table(report.Table{Title: title, Score: "Dev arcs right, %", Against: []string{stock}}, entrants...)
}
