package main

import (
	"fmt"
	"io"

	"github.com/suitei-nlp/suitei/examples/cooccur/internal/kana"
	"github.com/suitei-nlp/suitei/internal/cli"
)

func show(c *cli.Call) error {
	path := c.ModelFlag()
	if err := c.Parse(cli.Words); err != nil {
		return err
	}
	if len(c.Args) == 0 {
		return cli.Usagef("name a WORD, by its spelling or its reading")
	}
	model, err := cli.Load(*path, kana.Load)
	if err != nil {
		return err
	}
	for _, word := range c.Args {
		dictionaries := model.Dictionaries(word)
		if len(dictionaries) == 0 {
			return fmt.Errorf("the model has no content word %q", word)
		}
		for _, d := range dictionaries {
			printDictionary(c.Stdout, d)
		}
	}
	return nil
}

// printDictionary gives a line to each first character, like the paper's figure 2.
func printDictionary(w io.Writer, d kana.Dictionary) {
	fmt.Fprintf(w, "%s (%s)", d.Stem, d.Reading)
	for i, m := range d.Members {
		if i == 0 || m.Initial() != d.Members[i-1].Initial() {
			fmt.Fprintf(w, "\n  %c:", m.Initial())
		}
		fmt.Fprintf(w, "  %s %d", m.Stem, m.Count)
	}
	if len(d.Members) == 0 {
		fmt.Fprint(w, ": has occurred with nothing yet")
	}
	fmt.Fprintln(w)
}
