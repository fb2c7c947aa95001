package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/suitei-nlp/suitei/internal/cli"
)

func explain(c *cli.Call) error {
	path := c.ModelFlag()
	if err := c.Parse(cli.Words); err != nil {
		return err
	}
	if len(c.Args) != 2 {
		return cli.Usagef("explain takes two words, and got %d", len(c.Args))
	}
	m, err := cli.Load(*path, load)
	if err != nil {
		return err
	}
	return m.explain(c.Stdout, c.Args[0], c.Args[1])
}

// explain writes the costs of two adjacent words and, for the nested methods,
// the counts and tests behind them.
func (m *model) explain(w io.Writer, first, second string) error {
	a := m.newAnalyzer()
	before, err := a.lookUp(first)
	if err != nil {
		return err
	}
	after, err := a.lookUp(second)
	if err != nil {
		return err
	}
	var t cli.Table
	t.Rowf("A\t%s\t%s\tseen %d times", first, m.tags[m.tagOf[before.ID]].feature(), m.counts[before.ID])
	t.Rowf("B\t%s\t%s\tseen %d times", second, m.tags[m.tagOf[after.ID]].feature(), m.counts[after.ID])
	t.Print(w)

	if _, isBaseline := baselines[m.method]; !isBaseline {
		h, estimator, err := m.fitNested(m.settings)
		if err != nil {
			return err
		}
		history, _ := h.paths(before.ID)
		_, target := h.paths(after.ID)
		fmt.Fprintf(w, "\nA1… %s\nB1… %s\n\n%v\n", strings.Join(history, " > "), strings.Join(target, " > "), estimator.Explain(history, target))
	}
	connection := m.connector.Connect(before.Right, after.Left)
	fmt.Fprintf(w, "\ncost of B after A: %.2f for the connection + %.2f for the word = %.2f nats\n",
		float64(connection)/costsPerNat, float64(after.Cost)/costsPerNat, float64(connection+after.Cost)/costsPerNat)
	return nil
}

// lookUp finds the likeliest candidate for "surface", "surface/POS" or "surface/POS/sub-POS".
func (a *analyzer) lookUp(spec string) (node, error) {
	surface, wanted := spec, []string(nil)
	if _, isWord := a.words.Find(spec); !isWord && spec != "" {
		parts := strings.Split(spec[1:], "/") // a surface may start with a slash
		surface, wanted = spec[:1]+parts[0], parts[1:]
	}
	a.fill(surface)
	var others []string
	for _, n := range a.lattice.Nodes() { // the entries of a key come commonest first
		if n.Begin > 0 || int(n.End) != len(a.positions)-1 {
			continue
		}
		t := a.tags[a.tagOf[n.ID]]
		if levels := []string{t.pos, t.subPOS, t.conjType, t.conjForm}; slices.Equal(wanted, levels[:min(len(wanted), len(levels))]) {
			return n, nil
		}
		if name := t.pos + "/" + t.subPOS; !slices.Contains(others, name) {
			others = append(others, name)
		}
	}
	if others == nil {
		return node{}, fmt.Errorf("the model never takes %q for one word", surface)
	}
	return node{}, fmt.Errorf("the model has no %s; it has %q as %s", spec, surface, strings.Join(others, ", "))
}
