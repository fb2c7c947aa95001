package main

// These are the feature templates. The kernel weighs every pair of them, so a
// template needs to join values (with) only to take part in a triple. Time grows
// with the square of their number. After an edit, train again.

// horizon is how many bunsetsu a template looks through.
const horizon = 32

func dependentFeatures(f *features, s []phrase, i int) {
	p := &s[i]
	f.add("d.lemma", p.lemma)
	f.add("d.tag", p.tag)
	f.add("d.kind", value(p.kind))
	f.add("d.last char", p.lastChar)
	f.add("d.ending", p.ending)
	f.add("d.mark", p.mark)
	f.add("d.shape", p.shape)
	f.add("d.particles", p.particles)
	f.add("d.function tag", tagOf(p.function))
	f.add("d.function", text(p.function.Surface).with(bit(p.comma)))
	f.add("d.first word", p.firstWord)
	f.add("d.first tag", tagOf(p.first))
	f.add("d.length", bucket(p.length, 2, 3))
	f.addIf("d.comma", p.comma)
	f.addIf("d.opens", p.opens > 0)
	f.addIf("d.closes", p.closes > 0)
	if last := &p.words[len(p.words)-1]; last != p.function && !p.comma {
		f.add("d.symbol", text(last.Surface))
	}
	f.addIf("d.start", i == 0)
	if i > 0 {
		f.add("d.previous", s[i-1].mark)
	}
}

func headFeatures(f *features, s []phrase, j int) {
	p := &s[j]
	f.add("h.lemma", p.lemma)
	f.add("h.tag", p.tag)
	f.add("h.kind", value(p.kind))
	f.add("h.last char", p.lastChar)
	f.add("h.ending", p.ending)
	f.add("h.shape", p.shape)
	f.add("h.particles", p.particles)
	f.add("h.function tag", tagOf(p.function))
	f.add("h.first word", p.firstWord)
	f.add("h.first tag", tagOf(p.first))
	f.add("h.length", bucket(p.length, 2, 3))
	f.addIf("h.comma", p.comma)
	f.addIf("h.period", p.period)
	f.addIf("h.opens", p.opens > 0)
	f.addIf("h.closes", p.closes > 0)
	if j == len(s)-1 {
		f.add("h.end", 0)
		return
	}
	// What follows says whether a better head is still to come.
	later := s[j+1 : min(len(s), j+horizon)]
	f.add("h.next lemma", later[0].lemma)
	f.add("h.next tag", later[0].tag)
	f.add("h.next shape", later[0].shape)
	predicates := 0
	for k := range later {
		if later[k].isPredicate() {
			if predicates++; predicates == 1 {
				f.add("h.next predicate", later[k].shape)
			}
		}
	}
	f.add("h.predicates", bucket(predicates, 1, 2, 3))
}

func pairFeatures(f *features, s []phrase, i, j int, heads []int) {
	d, h := &s[i], &s[j]
	f.add("distance", bucket(j-i, 2, 3, 4, 6, 10))
	f.add("mark, adjacent", d.mark.with(bit(j == i+1)))
	f.add("mark, kind", d.mark.with(value(h.kind)))
	f.add("marks", d.mark.with(h.mark))
	f.add("scripts", d.script.with(h.script))
	f.addIf("same tag", d.tag == h.tag)
	f.addIf("same last char", d.lastChar == h.lastChar)
	f.addIf("same ending", d.ending == h.ending)

	var commas, topics, predicates, twins, depth, rival int
	for k := max(i+1, j-horizon); k < j; k++ {
		b := &s[k]
		commas, topics = commas+int(bit(b.comma)), topics+int(bit(b.topic))
		predicates, twins = predicates+int(bit(b.isPredicate())), twins+int(bit(b.ending == d.ending))
		depth, rival = depth+b.opens-b.closes, max(rival, likeness(d, b))
		f.addNew("between", b.ending)
		if heads[k] == j {
			f.addNew("sibling", b.mark)
			if b.ending == d.ending {
				f.addNew("slot filled", 0)
			}
		}
	}
	if j > i+1 {
		f.add("commas", bucket(commas, 1, 2))
		f.add("predicates", bucket(predicates, 1, 2))
		f.add("d.next shape", s[i+1].shape)
		f.addIf("topic between", topics > 0)
		f.addIf("twin between", twins > 0)
	}
	if depth != 0 || d.opens > d.closes || h.opens != h.closes {
		f.add("brackets", value(depth).with(value(d.opens-d.closes)).with(value(h.opens-h.closes)))
	}

	// Conjuncts resemble each other, more than the other possible heads, and so
	// do the bunsetsu before them.
	like, later, twinLater := likeness(d, h), 0, false
	for k := j + 1; k < min(len(s), j+horizon); k++ {
		later, twinLater = max(later, likeness(d, &s[k])), twinLater || s[k].ending == d.ending
	}
	f.add("likeness", value(min(like, 7)))
	f.add("rivals", bucket(like-rival, 0, 1).with(bucket(like-later, -2, 0, 1, 3)))
	f.addIf("twin later", twinLater)
	if i > 0 && j > i+1 {
		f.add("parallel", bit(s[i-1].ending == s[j-1].ending).with(bucket(likeness(&s[i-1], &s[j-1]), 3, 5)))
	}
}
