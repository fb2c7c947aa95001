package main

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/corpus/mecab"
	"github.com/suitei-nlp/suitei/examples/internal/input"
	"github.com/suitei-nlp/suitei/internal/modelfile"
	"github.com/suitei-nlp/suitei/loglinear"
)

const (
	modelKind    = "parser"
	modelVersion = 1
)

// A recipe says how a model parses.
type recipe struct {
	algorithm algorithm
	paper     bool // the paper's features and its rule for stage one
}

func (r recipe) templates() templates {
	if r.paper {
		return paperTemplates
	}
	return templates{dependentFeatures, headFeatures, pairFeatures}
}

// margin is the score from which stage one attaches.
func (r recipe) margin() float64 {
	if r.paper || r.algorithm == stackOnly {
		return 0
	}
	return sureScore
}

// A model is immutable, and shared by the parsers of all goroutines.
type model struct {
	recipe
	arcs    *loglinear.Model
	chunker *chunker
	tags    []value // the parts of speech met in training, sorted
}

func (m *model) knows(w *knp.Morpheme) bool {
	_, ok := slices.BinarySearch(m.tags, tagOf(w))
	return ok
}

func (m *model) save(out io.Writer) error {
	w := modelfile.NewWriter(modelKind, modelVersion)
	e := w.Section("recipe")
	e.Int(int(m.algorithm))
	e.Bool(m.paper)
	modelfile.PutSlice(e, m.fingerprint())
	modelfile.PutSlice(w.Section("tags"), m.tags)
	w.Section("arcs").Model(m.arcs.Save)
	w.Section("boundaries").Model(m.chunker.weights.Save)
	var junctions [2][]value // within a bunsetsu, and between two
	for _, j := range slices.Sorted(maps.Keys(m.chunker.settled)) {
		starts := bit(m.chunker.settled[j])
		junctions[starts] = append(junctions[starts], j)
	}
	e = w.Section("junctions")
	modelfile.PutSlice(e, junctions[0])
	modelfile.PutSlice(e, junctions[1])
	return w.Save(out)
}

func loadModel(in io.Reader) (*model, error) {
	f, err := modelfile.Read(modelfile.Mapped(in), modelKind, modelVersion)
	if err != nil {
		return nil, err
	}
	d := f.Section("recipe")
	m := &model{recipe: recipe{algorithm(d.Int()), d.Bool()}, tags: modelfile.Slice[value](f.Section("tags"))}
	fingerprint := modelfile.Slice[value](d)
	m.chunker, d = &chunker{settled: map[value]bool{}}, f.Section("junctions")
	for _, starts := range []bool{false, true} {
		for _, j := range modelfile.Slice[value](d) {
			m.chunker.settled[j] = starts
		}
	}
	if m.arcs, err = loadScorer(f, "arcs"); err != nil {
		return nil, err
	}
	if m.chunker.weights, err = loadScorer(f, "boundaries"); err != nil {
		return nil, err
	}
	if m.algorithm < bilateral || m.algorithm > relativeOnly {
		return nil, f.Damaged("its algorithm is unknown")
	}
	if !slices.Equal(fingerprint, m.fingerprint()) {
		return nil, errors.New("the model was trained with other feature templates than this build has; train it again")
	}
	return m, nil
}

func loadScorer(f *modelfile.File, section string) (*loglinear.Model, error) {
	m, err := loglinear.Load(f.Section(section).Model())
	if err = cmp.Or(f.Err(), err); err != nil {
		return nil, err
	}
	if m.Spec().Labels != 0 {
		return nil, f.Damaged("its weights have labels")
	}
	return m, nil
}

// fingerprint hashes the features of a fixed sentence, so that a model is refused
// after most edits to the templates.
func (r recipe) fingerprint() []value {
	var words []knp.Morpheme
	var chunks []knp.Chunk
	for phrase := range strings.SplitSeq(probe, "|") {
		start := len(words)
		for word := range strings.SplitSeq(phrase, " ") {
			surface, feature, _ := strings.Cut(word, "/")
			words = append(words, input.Morpheme(mecab.Token{Surface: surface, Feature: feature}))
		}
		chunks = append(chunks, knp.Chunk{Start: start, End: len(words)})
	}
	x := extractor{templates: r.templates()}
	x.reset(words, chunks)
	var f features
	sums := make([]value, 2)
	add := func(sum *value, v loglinear.Vector) {
		for _, id := range v.Index {
			*sum += value(id)
		}
	}
	for j := range chunks {
		for i := range min(j, len(chunks)-2) {
			add(&sums[0], x.vector(&f, i, j, slices.Repeat([]int{j}, len(chunks))))
		}
	}
	for k := 1; k < len(words); k++ {
		add(&sums[1], boundary(&f, words, k))
		sums[1] += junction(words, k)
	}
	return sums
}

const probe = "私/名詞,普通名詞 は/助詞,副助詞 、/特殊,読点|「/特殊,括弧始 犬/名詞,普通名詞 と/助詞,格助詞|" +
	"子/名詞,普通名詞 犬/名詞,普通名詞 」/特殊,括弧終 は/助詞,副助詞|見て/動詞,*,母音動詞,タ系連用テ形,見る 、/特殊,読点|" +
	"白い/形容詞,*,イ形容詞アウオ段,基本形|ネコ/名詞,普通名詞 と/助詞,格助詞|散歩/名詞,サ変名詞 した/動詞,*,サ変動詞,タ形,する 。/特殊,句点"
