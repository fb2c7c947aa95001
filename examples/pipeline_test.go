// Package examples_test runs the example commands together, as processes.
package examples_test

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/suitei-nlp/suitei/internal/testenv"
)

func TestTaggerPipesIntoParser(t *testing.T) {
	if testing.Short() {
		t.Skip("builds two commands")
	}
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	for _, line := range [][]string{
		{testenv.Program(t, "go"), "build", "-buildvcs=false", "-o", dir, "./tagger", "./parser"},
		{in("tagger"), "train", "-model", in("tagger.model"), "tagger/sample.mecab"},
		{in("parser"), "train", "-model", in("parser.model"), "parser/sample.cabocha"},
	} {
		if out, err := exec.CommandContext(t.Context(), line[0], line[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%q: %v\n%s", line, err, out)
		}
	}

	// All but the first line could be taken for the marks of some format.
	lines := []string{"猫が庭で寝ている。", "* 0 1D", "# S-ID:1", "EOS", "", "\"a,b\" 😀\t猫\\ "}
	tagger := exec.CommandContext(t.Context(), in("tagger"), "predict", "-model", in("tagger.model"))
	parser := exec.CommandContext(t.Context(), in("parser"), "predict", "-model", in("parser.model"), "-format", "json")
	tagger.Stdin = strings.NewReader(strings.Join(lines, "\n"))
	var err error
	if parser.Stdin, err = tagger.StdoutPipe(); err != nil {
		t.Fatal(err)
	}
	if err := tagger.Start(); err != nil {
		t.Fatal(err)
	}
	out, parserErr := parser.Output()
	if err := tagger.Wait(); err != nil || parserErr != nil {
		t.Fatalf("tagger: %v; parser: %v", err, parserErr)
	}

	var rebuilt []string
	for line := range strings.Lines(string(out)) {
		var s struct{ Bunsetsu []string }
		if err := json.Unmarshal([]byte(line), &s); err != nil {
			t.Fatal(err)
		}
		if want := []string{"猫が", "庭で", "寝ている。"}; rebuilt == nil && !slices.Equal(s.Bunsetsu, want) {
			t.Errorf("got the bunsetsu %q, want %q", s.Bunsetsu, want)
		}
		rebuilt = append(rebuilt, strings.Join(s.Bunsetsu, ""))
	}
	if !slices.Equal(rebuilt, lines) {
		t.Errorf("got %q, want %q", rebuilt, lines)
	}
}
