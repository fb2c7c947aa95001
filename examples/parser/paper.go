package main

import (
	"github.com/suitei-nlp/suitei/corpus/knp"
	"github.com/suitei-nlp/suitei/examples/internal/bunsetsu"
)

// paperTemplates are static features of the kinds that CaboCha 0.53 used, as in
// the paper.
var paperTemplates = templates{
	dependent: func(f *features, s []phrase, i int) { paperBunsetsu(f, text("dependent"), s, i) },
	head:      func(f *features, s []phrase, j int) { paperBunsetsu(f, text("head"), s, j) },
	pair:      paperPair,
}

func paperBunsetsu(f *features, side value, s []phrase, i int) {
	p := &s[i]
	paperWord(f, side.with(text("content")), p.content)
	paperWord(f, side.with(text("function")), p.function)
	for k := range p.words {
		if w := &p.words[k]; bunsetsu.RoleOf(w) == bunsetsu.Symbol {
			f.addNew("symbol", side.with(text(w.Surface)))
		}
	}
	if i == 0 || i == len(s)-1 {
		f.add("edge", side)
	}
}

func paperWord(f *features, which value, w *knp.Morpheme) {
	f.add("surface", which.with(text(w.Surface)))
	f.add("POS", which.with(text(w.POS)))
	if w.SubPOS != "*" {
		f.add("sub-POS", which.with(text(w.SubPOS)))
	}
	if inflected(w) {
		f.add("type", which.with(text(w.ConjType)))
		f.add("form", which.with(text(w.ConjForm)))
	}
}

func paperPair(f *features, s []phrase, i, j int, _ []int) {
	f.add("distance", bucket(j-i, 2, 6))
	for k := i + 1; k < min(j, i+horizon); k++ {
		b := &s[k]
		if b.function.POS == "助詞" {
			f.addNew("particle between", text(b.function.Surface))
		}
		if b.comma {
			f.addNew("comma between", 0)
		}
		if b.opens+b.closes > 0 {
			f.addNew("bracket between", bucket(b.opens-b.closes, 0, 1))
		}
	}
}
