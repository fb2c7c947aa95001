package kana

import (
	"bytes"
	"context"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/suitei-nlp/suitei/corpus"
	"github.com/suitei-nlp/suitei/corpus/knp"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var sampleSentences = sync.OnceValue(func() (all []*knp.Sentence) {
	for _, name := range []string{"general", "lessons"} {
		text := must(os.ReadFile("../../sample/" + name + ".knp"))
		for s, err := range knp.NewReader(bytes.NewReader(text), corpus.Options{}).All() {
			all = append(all, must(s, err))
		}
	}
	return all
})

func trainOn(sentences []*knp.Sentence) *Model {
	var bank Treebank
	for _, s := range sentences {
		must(0, bank.Add(s))
	}
	return must(Train(context.Background(), &bank, nil))
}

var sampleModel = sync.OnceValue(func() *Model { return trainOn(sampleSentences()) })

var everyWay = []Options{
	{}, {NoCooccurrence: true}, {Width: 1}, {Method: Bigram}, {Method: Bigram, NoGuessing: true},
	{Method: DepthFirst}, {Method: DepthFirst, NoCooccurrence: true},
}

func bytesOf(m *Model) []byte {
	var file bytes.Buffer
	must(0, m.Save(&file))
	return file.Bytes()
}

func convert(m *Model, options Options, line string) string {
	return must(must(NewAnalyser(m, options)).Best(line)).Text()
}

// nouns makes a sentence of one phrase for each "spelling/reading", each modifying the next.
func nouns(id string, words ...string) *knp.Sentence {
	s := &knp.Sentence{Comments: []string{"# S-ID:" + id}}
	for i, w := range words {
		surface, reading, _ := strings.Cut(w, "/")
		s.Morphemes = append(s.Morphemes, (&word{surface, reading, surface, 0}).morpheme(&commonNoun))
		s.Bunsetsu = append(s.Bunsetsu, knp.Chunk{Start: i, End: i + 1, Head: i + 1})
	}
	s.Bunsetsu[len(words)-1].Head = -1
	return s
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
